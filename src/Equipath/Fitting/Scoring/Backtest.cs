using System.Collections.Immutable;
using Equipath.Numerics;

namespace Equipath.Fitting;

/// <summary>A forecast made as of a past day, the baseline's for the same week, and what was then reported.</summary>
internal sealed record ScoredForecast(
    DateOnly Made, string Group, Signal Signal, int Week, double Observed, QuantileForecast Forecast, QuantileForecast Baseline);

/// <summary>The scores of a set of forecasts.</summary>
/// <param name="Forecasts">How many.</param>
/// <param name="Score">Their mean weighted interval score, in people.</param>
/// <param name="BaselineScore">The baseline's.</param>
/// <param name="Coverage50">The share of their 50% intervals that held what was reported.</param>
/// <param name="Coverage80">The same for 80%.</param>
/// <param name="Coverage95">The same for 95%.</param>
internal sealed record ForecastScores(
    int Forecasts, double Score, double BaselineScore, double Coverage50, double Coverage80, double Coverage95)
{
    /// <summary>Below 1, the fit beats the baseline. There is none if the baseline was exact.</summary>
    public double? Relative => BaselineScore > 0 ? Score / BaselineScore : null;

    /// <summary>For each series: one week ahead, two weeks ahead, and then both together, with no week.</summary>
    public static IEnumerable<(Signal Signal, int? Week, ForecastScores Scores)> ByHorizon(IEnumerable<ScoredForecast> scored) =>
        scored.GroupBy(one => one.Signal).OrderBy(series => series.Key).SelectMany(series => series
            .GroupBy(one => one.Week).OrderBy(week => week.Key).Select(week => (series.Key, (int?)week.Key, Of([.. week])))
            .Append((series.Key, null, Of([.. series]))));

    public static ForecastScores Of(IReadOnlyCollection<ScoredForecast> scored)
    {
        double Coverage(double lower) => scored.Average(one => one.Forecast.Covers(one.Observed, lower) ? 1.0 : 0);
        return new ForecastScores(
            scored.Count,
            scored.Average(one => one.Forecast.Score(one.Observed)),
            scored.Average(one => one.Baseline.Score(one.Observed)),
            Coverage(0.25),
            Coverage(0.1),
            Coverage(0.025));
    }
}

/// <summary>
/// Refits as of past days, each time from the figures complete and published by then, and scores the forecasts against the latest
/// version of those that followed.
/// </summary>
internal static class Backtest
{
    public static ImmutableArray<ScoredForecast> Run(
        Surveillance data,
        FitSettings settings,
        IReadOnlyList<DateOnly> days,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        int done = 0;
        List<ScoredForecast>[] scored = Workers.Map(days, threads ?? Environment.ProcessorCount, day =>
        {
            cancellation.ThrowIfCancellationRequested();
            Surveillance known = data.Until(day);
            List<ScoredForecast> forecasts =
                known.Groups.IsEmpty ? [] : [.. Score(Fit.Run(known, settings, cancellation: cancellation), known, data)];
            progress?.Report((double)Interlocked.Increment(ref done) / days.Count);
            return forecasts;
        });

        // Between two weekly figures, several days give the same fit.
        return [.. scored.SelectMany(day => day).DistinctBy(one => (one.Made, one.Group, one.Signal, one.Week))];
    }

    /// <summary>
    /// Weeks are scored as reported, backlogs and all, unless the count, or the baseline's, is unknown, suppressed or negative.
    /// The baseline knows only what the fit knew.
    /// </summary>
    private static IEnumerable<ScoredForecast> Score(FitResult fit, Surveillance known, Surveillance data)
    {
        var reported = data.Groups.ToDictionary(group => group.Name);
        var published = known.Groups.ToDictionary(group => group.Name);
        foreach (GroupFit group in fit.Groups)
        {
            foreach ((Signal signal, int week, QuantileForecast forecast) in group.Forecasts)
            {
                var atTheTime = published[group.Name][signal].ToDictionary(figure => figure.End);
                var latest = reported[group.Name][signal].ToDictionary(figure => figure.End);
                double? Week(int ahead, Dictionary<DateOnly, Figure> byEnd) => data.IsPrevalence(signal)
                    ? byEnd.GetValueOrDefault(fit.LastDay.AddDays(7 * ahead)) is { Hidden: 0 } figure ? figure.Count : null
                    : WeekEnding(fit.LastDay.AddDays(7 * ahead), byEnd);
                int past = (fit.LastDay.DayNumber - group.Path[0].End.DayNumber) / 7 + 1;
                double?[] history = [.. Enumerable.Range(1 - past, past).Select(ahead => Week(ahead, atTheTime))];
                if (Week(week, latest) is { } observed && QuantileForecast.Baseline(history, week) is { } baseline)
                {
                    yield return new ScoredForecast(fit.LastDay, group.Name, signal, week, observed, forecast, baseline);
                }
            }
        }
    }

    /// <summary>The sum of the figures that make up exactly the seven days to a date.</summary>
    private static double? WeekEnding(DateOnly end, Dictionary<DateOnly, Figure> byEnd)
    {
        double sum = 0;
        DateOnly day = end;
        while (day > end.AddDays(-7) && byEnd.GetValueOrDefault(day) is { Start: { } start, Count: { } count, Hidden: 0 })
        {
            sum += count;
            day = start.AddDays(-1);
        }

        return day == end.AddDays(-7) && sum >= 0 ? sum : null;
    }
}
