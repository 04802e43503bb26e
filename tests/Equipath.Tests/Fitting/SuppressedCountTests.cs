using Equipath.Fitting;
using MathNet.Numerics.Distributions;

namespace Equipath.Tests.Fitting;

public class SuppressedCountTests
{
    [Theory]
    [InlineData(0, 14, 12, 0.3)]
    [InlineData(0, 14, 40, 0.5)]
    [InlineData(0, 98, 3, 1.5)]
    [InlineData(1, 4, 0.5, 1)]
    [InlineData(1, 4, 3, 0.001)]
    [InlineData(1000, 1014, 700, 1)]
    public void A_range_moves_the_belief_as_summing_over_its_counts_does(int least, int most, double mean, double variance)
    {
        const double Dispersion = 0.02;
        const double Step = 0.002;
        double forecast = Math.Log(mean);
        double Weight(double log) => Step * Normal.PDF(forecast, Math.Sqrt(variance), log) * Enumerable
            .Range(least, most - least + 1)
                .Sum(k => NegativeBinomial.PMF(1 / Dispersion, 1 / (1 + Dispersion * Math.Exp(log)), k));
        (double Log, double Weight)[] exact =
            [.. Enumerable.Range(-4000, 8001).Select(node => forecast + node * Step).Select(log => (log, Weight(log)))];
        double chance = exact.Sum(node => node.Weight);
        double middle = exact.Sum(node => node.Log * node.Weight) / chance;
        double spread = Math.Sqrt(exact.Sum(node => Math.Pow(node.Log - middle, 2) * node.Weight) / chance);

        Measurement measured = IntervalLikelihood.Approximate(least, most, Dispersion, forecast, variance);

        double total = variance + measured.Variance;
        double error = measured.Value - forecast;
        Assert.Equal(middle, forecast + error * variance / total, 0.02 * spread);
        Assert.Equal(spread, Math.Sqrt(variance * measured.Variance / total), 0.02 * spread);
        Assert.Equal(Math.Log(chance), measured.LogScale - (error * error / total + Math.Log(total)) / 2, 0.02);
    }

    [Fact]
    public void Suppressed_days_come_closer_to_the_full_counts_fit_as_ranges_than_as_unknown()
    {
        var epidemic = new SyntheticEpidemic { Population = _ => 60_000, Groups = 6 };
        double[] Infected(Func<Figure, Figure> suppress) =>
        [
            .. from seed in Enumerable.Range(1, 4)
               let groups = epidemic.Run(seed).Data.Groups.Select(series => series with
               {
                   Cases = [.. series.Cases.Select(figure => figure.Count < 15 ? suppress(figure) : figure)],
                   Deaths = [],
               })
               let fit = Fit.Run(new Surveillance([.. groups.Select(KeepFirstDay)]), new FitSettings { Draws = 200 })
               from one in fit.Groups
               select Math.Log(one.Today(draw => draw.Infected).Median),
        ];
        double[] full = Infected(figure => figure);
        double Error(double[] logs) => logs.Zip(full, (log, truth) => Math.Abs(log - truth)).Average();

        double asRanges = Error(Infected(figure => figure with { Count = 0, Hidden = 14 }));
        double asUnknown = Error(Infected(figure => figure with { Count = null }));

        TestContext.Current.TestOutputHelper?.WriteLine($"As ranges {asRanges:F3}, as unknown {asUnknown:F3}");
        Assert.InRange(asRanges, 0, asUnknown);
    }

    /// <summary>A fit needs one count of each group.</summary>
    private static GroupSeries KeepFirstDay(GroupSeries group) =>
        group.HasCounts ? group : group with { Cases = group.Cases.SetItem(0, group.Cases[0] with { Count = 7 }) };
}
