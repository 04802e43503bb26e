using Equipath.Fitting;
using MathNet.Numerics.Distributions;

namespace Equipath.Tests.Fitting;

/// <summary>
/// Daily counts from a plain SIR model whose true values are known. It shares no code with the fit and differs from the fit's
/// own picture: transmission walks by the day and is not damped, and reports have a weekday pattern.
/// </summary>
internal sealed record SyntheticEpidemic
{
    public static readonly DateOnly Start = new(2030, 1, 7);

    private const double Recovery = 1 / 7.0;
    private const double Reporting = 0.25;
    private const double WaitDays = 5.5;

    public double[] Weekdays { get; init; } = [1.25, 1.15, 1.1, 1.05, 1, 0.8, 0.65];

    public int Groups { get; init; } = 4;

    public int Days { get; init; } = 84;

    /// <summary>With one, time moves as in format 1. With many it is nearly continuous, as in format 2.</summary>
    public int StepsPerDay { get; init; } = 1;

    /// <summary>
    /// The standard deviation of a week's change in log transmission. Half of its variance is common to the groups.
    /// </summary>
    public double Drift { get; init; } = 0.08;

    /// <summary>The negative binomial's size for a day's count.</summary>
    public double Size { get; init; } = 15;

    /// <summary>Whether people are infected, recover and die one by one, by chance.</summary>
    public bool Chance { get; init; }

    /// <summary>By default from 30,000 to 3 million.</summary>
    public Func<int, double>? Population { get; init; }

    public (Surveillance Data, GroupDraw[] Truth) Run(int seed)
    {
        var random = new Random(seed);
        double[] common = [.. Enumerable.Range(0, Days).Select(_ => Normal.Sample(random, 0, 1))];
        (double reproduction, double fatality) = (1.1 + 0.5 * random.NextDouble(), LogNormal.Sample(random, Math.Log(0.01), 0.5));
        var groups =
            Enumerable.Range(0, Groups).Select(group => RunGroup(group, reproduction, fatality, common, random)).ToArray();
        return (new Surveillance([.. groups.Select(group => group.Series)]), [.. groups.Select(group => group.Truth)]);
    }

    private (GroupSeries Series, GroupDraw Truth) RunGroup(
        int index, double reproduction, double fatality, double[] common, Random random)
    {
        double people = Population?.Invoke(index) ?? Math.Round(30_000 * Math.Pow(100, random.NextDouble()));
        double beta = Recovery * LogNormal.Sample(random, Math.Log(reproduction), 0.15);
        double delta = Recovery * LogNormal.Sample(random, Math.Log(fatality), 0.3);
        double i = Math.Ceiling(people * LogNormal.Sample(random, Math.Log(0.002), 0.5));
        (double s, double d) = (people - i, 0);
        (double waiting, double due) = (delta * i * WaitDays, delta * i * WaitDays);
        double Flow(double mean) => Chance && mean > 0 ? Poisson.Sample(random, mean) : mean;
        double Report(double mean) => mean > 0 ? Poisson.Sample(random, mean * Gamma.Sample(random, Size, Size)) : 0;
        List<Figure> cases = [], deaths = [];
        for (int day = 0; day < Days; day++)
        {
            double infections = 0, died = 0;
            for (int step = 0; step < StepsPerDay; step++)
            {
                double caught = Math.Min(s, Flow(beta * s * i / people / StepsPerDay));
                double dying = Math.Min(i, Flow(delta * i / StepsPerDay));
                double recovered = Math.Min(i - dying, Flow(Recovery * i / StepsPerDay));
                s -= caught;
                i = i + caught - recovered - dying;
                infections += caught;
                died += dying;
            }

            DateOnly date = Start.AddDays(day);
            cases.Add(new Figure(date, date, Report(Reporting * infections * Weekdays[day % 7])));
            deaths.Add(new Figure(date, date, Report(due / WaitDays)));
            (waiting, due) = (waiting + died - waiting / WaitDays, due + (waiting - due) / WaitDays);
            d += died;
            beta *= Math.Exp(Drift / Math.Sqrt(14) * (common[day] + Normal.Sample(random, 0, 1)));
        }

        var truth = new GroupDraw(beta, Recovery, delta, 0, i / people, 1 - (s + i + d) / people, d / people);
        return (new GroupSeries($"Group {index + 1}", people, [.. cases], [.. deaths]), truth);
    }
}
