using System.Collections.Immutable;
using MathNet.Numerics.Statistics;

namespace Equipath.Fitting;

/// <summary>
/// A forecast of one count, as the 23 quantiles that forecast hubs use: the median and eleven central intervals.
/// </summary>
internal sealed class QuantileForecast
{
    private readonly double[] _quantiles;

    public QuantileForecast(IEnumerable<double> samples)
    {
        double[] sorted = [.. samples];
        Array.Sort(sorted);
        _quantiles = [.. Levels.Select(level => SortedArrayStatistics.QuantileCustom(sorted, level, QuantileDefinition.R7))];
    }

    public static ImmutableArray<double> Levels { get; } =
    [
        0.01, 0.025, .. Enumerable.Range(1, 19).Select(i => i / 20.0), 0.975, 0.99,
    ];

    public double this[double level] => _quantiles[Levels.IndexOf(level)];

    /// <summary>
    /// Last week repeats. Its intervals are those of the past changes over the same horizon, each taken with both signs, and stop
    /// at zero. There is none without last week's count and at least one such change.
    /// </summary>
    /// <param name="weeks">Weekly counts, oldest first; null where unknown.</param>
    /// <param name="horizon">Weeks ahead.</param>
    public static QuantileForecast? Baseline(IReadOnlyList<double?> weeks, int horizon)
    {
        double[] changes = [.. weeks.Zip(weeks.Skip(horizon), (before, after) => after - before).OfType<double>()];
        return changes.Length > 0 && weeks[^1] is { } last
            ? new QuantileForecast(changes.SelectMany(change => new[] { Math.Max(0, last - change), Math.Max(0, last + change) }))
            : null;
    }

    /// <summary>
    /// The weighted interval score, which is twice the mean pinball loss of the quantiles. It is in people; lower is better.
    /// </summary>
    public double Score(double observed) =>
        2 * Levels.Zip(_quantiles, (level, quantile) => ((observed < quantile ? 1 : 0) - level) * (quantile - observed))
            .Average();

    /// <summary>Whether the central interval with the given lower level, 0.1 for 80%, holds a count.</summary>
    public bool Covers(double observed, double lowerLevel) =>
        this[lowerLevel] <= observed && observed <= _quantiles[^(Levels.IndexOf(lowerLevel) + 1)];
}
