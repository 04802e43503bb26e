using Equipath.Models;
using static Equipath.Fitting.StateLayout;

namespace Equipath.Fitting;

/// <summary>One group's epidemic with no orders, and the counts that it gives rise to.</summary>
internal sealed class GroupModel(
    FitProblem problem, Hyperparameters hyper, Propagator propagator, double population, double reporting)
{
    /// <summary>Added to whatever has its log taken.</summary>
    public const double Least = 1e-20;

    /// <summary>People a day who catch the disease elsewhere, so that an epidemic that has died out can start again.</summary>
    public const double Imports = 0.05;

    private const double LeastSusceptible = 1e-3;
    private const double MostReproduction = 30;

    private readonly int _stepsPerDay = problem.Settings.StepsPerDay;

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
        double most = Math.Log(Layout.HasIncubating ? 0.49 : 0.95);
        logs[Infectious] = Math.Clamp(logs[Infectious], Math.Min(fewest, most), most);
        double ill = Math.Exp(logs[Infectious]);
        for (int i = Incubating; i < Layout.Inputs; i++)
        {
            logs[i] = Math.Clamp(logs[i], Math.Log(Least), most);
            ill += i < Layout.FirstWait ? Math.Exp(logs[i]) : 0;
        }

        logs[Susceptible] = Math.Clamp(logs[Susceptible], Math.Log(LeastSusceptible), Math.Log(1 - ill));
        logs[Mortality] = Math.Clamp(logs[Mortality], Math.Log(1e-9), Math.Log(Math.Min(3 * Recovery, 0.5)));
        logs[Transmission] = Math.Clamp(logs[Transmission], Math.Log(0.01 * Recovery), Math.Log(MostReproduction * Recovery));
    }

    /// <summary>
    /// Follows the epidemic for some days from each of several sets of values, ready for <see cref="Advance"/>.
    /// </summary>
    public void Propagate(double[][] copies, int days)
    {
        Span<double> transmission = propagator[Parameter.Transmission], mortality = propagator[Parameter.Mortality];
        Span<double> exposed = propagator[Parameter.Exposed], infected = propagator[Parameter.Infected];
        Span<double> recovered = propagator[Parameter.Recovered];
        propagator.People.Fill(population);
        propagator[Parameter.Recovery].Fill(Recovery);
        for (int copy = 0; copy < copies.Length; copy++)
        {
            double[] values = copies[copy];
            double incubating = Layout.HasIncubating ? exposed[copy] = values[Incubating] : 0;
            transmission[copy] = values[Transmission];
            mortality[copy] = values[Mortality];
            infected[copy] = values[Infectious];
            recovered[copy] = Math.Max(0, 1 - values[Susceptible] - incubating - values[Infectious]);
        }

        propagator.Run(days * _stepsPerDay);
    }

    /// <summary>Moves one copy's values to the end of the days just followed, and gives each day's mean counts.</summary>
    public void Advance(int copy, Span<double> values, Span<double> cases, Span<double> deaths)
    {
        Propagator.Path onsets = propagator.PathOf(Observable.Onsets, copy), dying = propagator.PathOf(Observable.Deaths, copy);
        Propagator.Path infectious = propagator.PathOf(Observable.Infectious, copy);
        Span<double> waiting = values.Slice(Layout.FirstWait, Layout.Waits);
        double release = 1 / (_stepsPerDay * WaitDays);
        int step = 0;
        for (int day = 0; day < cases.Length; day++)
        {
            double newlyIll = 0, reported = 0;
            for (int end = step + _stepsPerDay; step < end; step++)
            {
                newlyIll += onsets[step];
                reported += Delay(waiting, dying[step], release);
            }

            cases[day] = population * reporting * (CountsPrevalence ? infectious[step - 1] : newlyIll);
            deaths[day] = population * reported;
        }

        values[Susceptible] = propagator.PathOf(Observable.Susceptible, copy)[step - 1] + Least;
        values[Infectious] = infectious[step - 1] + Least;
        if (Layout.HasIncubating)
        {
            values[Incubating] = propagator.PathOf(Observable.Incubating, copy)[step - 1] + Least;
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
