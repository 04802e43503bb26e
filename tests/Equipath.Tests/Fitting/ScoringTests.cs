using CsCheck;
using Equipath.Fitting;

namespace Equipath.Tests.Fitting;

public class ScoringTests
{
    [Fact]
    public void The_score_is_the_weighted_sum_of_interval_scores_that_forecast_hubs_define() =>
        Gen.Select(Gen.Double[0, 1000].Array[2, 50], Gen.Double[0, 1500]).SampleSeeded(100, drawn =>
        {
            (double[] samples, double observed) = drawn;
            var forecast = new QuantileForecast(samples);
            double total = Math.Abs(observed - forecast[0.5]) / 2;
            for (int k = 0; k < 11; k++)
            {
                double alpha = 2 * QuantileForecast.Levels[k];
                (double low, double high) = (forecast[QuantileForecast.Levels[k]], forecast[QuantileForecast.Levels[^(k + 1)]]);
                total += alpha / 2 * (high - low + 2 / alpha * (Math.Max(0, low - observed) + Math.Max(0, observed - high)));
            }

            Assert.Equal(total / 11.5, forecast.Score(observed), 1e-8);
        });

    [Fact]
    public void The_baseline_repeats_last_week_with_the_spread_of_past_changes_over_the_same_horizon()
    {
        double?[] weeks = [100, 110, null, 130, 140, 150];

        QuantileForecast one = QuantileForecast.Baseline(weeks, 1)!, two = QuantileForecast.Baseline(weeks, 2)!;

        Assert.Equal((140, 150, 160), (one[0.1], one[0.5], one[0.9]));
        Assert.Equal((130, 150, 170), (two[0.1], two[0.5], two[0.9]));
        Assert.True(one.Covers(160, 0.1));
        Assert.False(one.Covers(161, 0.1));
        Assert.Null(QuantileForecast.Baseline([100, 110, null], 1));
    }

    [Fact]
    public void A_backtest_scores_the_following_weeks_and_its_forecasts_do_not_depend_on_them()
    {
        Surveillance data = new SyntheticEpidemic { Groups = 2 }.Run(1).Data;
        DateOnly day = SyntheticEpidemic.Start.AddDays(55);
        Surveillance changed = new([.. data.Groups.Select(group => group with
        {
            Cases = [.. group.Cases.Select(figure => figure.End > day ? figure with { Count = 5 } : figure)],
        })]);
        ScoredForecast[] Cases(Surveillance counts, int threads) =>
        [
            .. Backtest.Run(counts, new FitSettings(), [day], threads, null, TestContext.Current.CancellationToken)
                .Where(one => one.Signal == Signal.Cases),
        ];

        (ScoredForecast[] real, ScoredForecast[] other) = (Cases(data, 1), Cases(changed, 2));

        Assert.Equal(4, real.Length);
        Assert.Equal(data.Groups[0].Cases[63..70].Sum(figure => figure.Count), real[1].Observed);
        Assert.Equal(data.Groups[0].Cases[49..56].Sum(figure => figure.Count)!.Value, real[1].Baseline[0.5], 1e-9);
        Assert.All(other, one => Assert.Equal(35, one.Observed));
        Assert.Equal(real.Select(one => one.Forecast[0.9]), other.Select(one => one.Forecast[0.9]));
    }
}
