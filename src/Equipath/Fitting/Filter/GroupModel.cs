using Equipath.Epidemic;
using Equipath.Numerics;
using static Equipath.Fitting.StateLayout;

namespace Equipath.Fitting;

/// <summary>
/// One group's epidemic, stepped by <see cref="Dynamics{T, TShape}"/> with no orders, and the counts that it gives rise to.
/// </summary>
internal sealed class GroupModel(FitProblem problem, Hyperparameters hyper, double population, double reporting)
{
    /// <summary>Added to whatever has its log taken.</summary>
    public const double Least = 1e-20;

    /// <summary>People a day who catch the disease elsewhere, so that an epidemic that has died out can start again.</summary>
    private const double Imports = 0.05;

    private const double LeastSusceptible = 1e-3;
    private const double MostReproduction = 30;

    private readonly int stepsPerDay = problem.Settings.StepsPerDay;

    private readonly Parts parts = Parts.Bounded
        | (problem.Settings.LatentDays is null ? Parts.None : Parts.Latency)
        | (problem.Settings.ImmunityDays is null ? Parts.None : Parts.Waning);

    public Hyperparameters Hyperparameters => hyper;

    public StateLayout Layout => problem.Layout;

    public bool FitsMortality => problem.FitsMortality;

    public bool CountsPrevalence => problem.Data.CasesArePrevalence;

    public double Population => population;

    public double Reporting => reporting;

    /// <summary>gamma, a day.</summary>
    public double Recovery { get; } = 1 / hyper.InfectiousDays;

    /// <summary>Mean days that a death spends in each stage of waiting: what the infectious period leaves of the delay.</summary>
    public double WaitDays { get; } = Math.Max(1, (problem.Settings.DeathDelay - hyper.InfectiousDays) / 2);

    /// <summary>gamma + delta, a day.</summary>
    public double Removal(ReadOnlySpan<double> logs) => Recovery + Math.Exp(logs[Mortality]);

    /// <summary>The negative binomial's dispersion: the group's own part of the noise in a count over some days.</summary>
    public double Dispersion(Signal signal, int days) => NoiseVariance(signal, days) * (1 - SharedShare);

    /// <summary>The standard deviation of the log of the factor by which all groups' counts are off together.</summary>
    public double SharedNoise(Signal signal, int days) => Math.Sqrt(NoiseVariance(signal, days) * SharedShare);

    private double SharedShare => problem.Data.Groups.Length > 1 ? hyper.SharedNoise : 0;

    /// <summary>Moves log values into the range in which they are shares and rates that a step can carry.</summary>
    public void Bound(Span<double> logs)
    {
        double fewest = Math.Log(0.01 * Imports / population);
        double most = Math.Log(Layout.HasExposed ? 0.49 : 0.95);
        logs[Infected] = Math.Clamp(logs[Infected], Math.Min(fewest, most), most);
        double ill = Math.Exp(logs[Infected]);
        for (int i = Exposed; i < Layout.Inputs; i++)
        {
            logs[i] = Math.Clamp(logs[i], Math.Log(Least), most);
            ill += i < Layout.FirstWait ? Math.Exp(logs[i]) : 0;
        }

        logs[Susceptible] = Math.Clamp(logs[Susceptible], Math.Log(LeastSusceptible), Math.Log(1 - ill));
        logs[Mortality] = Math.Clamp(logs[Mortality], Math.Log(1e-9), Math.Log(Math.Min(3 * Recovery, 0.5)));
        logs[Transmission] = Math.Clamp(logs[Transmission], Math.Log(0.01 * Recovery), Math.Log(MostReproduction * Recovery));
    }

    /// <summary>Advances the values by as many days as there is room for, and gives each day's mean counts.</summary>
    public void Advance(Span<double> values, Span<double> cases, Span<double> deaths)
    {
        double dt = 1.0 / stepsPerDay;
        double exposed = Layout.HasExposed ? values[Exposed] : 0;
        var x = new Shares<Scalar> { Susceptible = values[Susceptible], Exposed = exposed, Infected = values[Infected] };
        x.Recovered = Math.Max(0, 1 - values[Susceptible] - exposed - values[Infected]);
        var rates = new Rates<Scalar>
        {
            Transmission = values[Transmission] * dt,
            Recovery = Recovery * dt,
            Mortality = values[Mortality] * dt,
            Onset = dt / problem.Settings.LatentDays ?? 0,
            Waning = dt / problem.Settings.ImmunityDays ?? 0,
        };
        Span<double> waiting = values.Slice(Layout.FirstWait, Layout.Waits);
        (double imported, double release) = (Imports * dt / population, dt / WaitDays);
        for (int day = 0; day < cases.Length; day++)
        {
            (double onsets, double reported) = (0, 0);
            for (int step = 0; step < stepsPerDay; step++)
            {
                (double exposedBefore, double deceasedBefore) = (x.Exposed, x.Deceased);
                double force = Dynamics<Scalar, Extended>.Force(parts, rates, 0, 1, x.Infected);
                double infections = Dynamics<Scalar, Extended>.Step(parts, ref x, rates, force + imported, 0, 0, dt);
                onsets += infections + exposedBefore - (double)x.Exposed;
                reported += Delay(waiting, (double)x.Deceased - deceasedBefore, release);
            }

            cases[day] = population * reporting * (CountsPrevalence ? (double)x.Infected : onsets);
            deaths[day] = population * reported;
        }

        (values[Susceptible], values[Infected]) = ((double)x.Susceptible + Least, (double)x.Infected + Least);
        if (Layout.HasExposed)
        {
            values[Exposed] = (double)x.Exposed + Least;
        }
    }

    /// <summary>Passes a flow through stages that each release a share of what they hold, and gives what comes out.</summary>
    private static double Delay(Span<double> stages, double flow, double release)
    {
        foreach (ref double stage in stages)
        {
            double released = release * stage;
            stage = stage - released + flow + Least;
            flow = released;
        }

        return flow;
    }

    /// <summary>New counts over less than a week are noisier, since the days' errors do not cancel.</summary>
    private double NoiseVariance(Signal signal, int days) =>
        Math.Pow(hyper.Noise(signal), 2) * (problem.Data.IsPrevalence(signal) ? 1 : 7.0 / Math.Min(7, days));
}
