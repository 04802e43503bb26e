using System.Collections.Immutable;

namespace Equipath.Fitting;

/// <summary>
/// The sum of the figures that end in one period, and the days that they cover, some of which may lie before it.
/// </summary>
internal sealed record Observation(double Count, int[] Days);

/// <summary>One group's counts by period.</summary>
internal sealed class PooledSeries
{
    private readonly Observation?[][] observations;

    public PooledSeries(GroupSeries group, Surveillance data, Timeline timeline)
    {
        Group = group;
        observations = [.. Surveillance.Signals.Select(signal => Pool(group[signal], timeline, data.IsPrevalence(signal)))];
        Leading = observations[(int)Signal.Cases].Any(observation => observation is not null) ? Signal.Cases : Signal.Deaths;
        int firstCount = Array.FindIndex(observations[(int)Leading], observation => observation?.Count > 0);
        FirstPeriod = firstCount >= 0
            ? firstCount
            : Array.FindLastIndex(observations[(int)Leading], observation => observation is not null);
    }

    public GroupSeries Group { get; }

    /// <summary>The series that tells when the group's epidemic starts.</summary>
    public Signal Leading { get; }

    /// <summary>The first period with a count above zero; failing that, the last with a count.</summary>
    public int FirstPeriod { get; }

    public Observation? this[Signal signal, int period] => observations[(int)signal][period];

    private static Observation?[] Pool(ImmutableArray<Figure> figures, Timeline timeline, bool prevalence)
    {
        var pooled = new Observation?[timeline.Periods.Length];
        List<int> days = [];
        int next = 0;
        for (int period = 0; period < pooled.Length; period++)
        {
            double count = 0;
            days.Clear();
            for (; next < figures.Length && timeline.Day(figures[next].End) <= timeline.Periods[period].Last; next++)
            {
                if (figures[next] is not { Start: { } start, Count: { } people } figure)
                {
                    continue;
                }

                if (prevalence)
                {
                    // The same people are ill from one day to the next, so only the period's last figure is used.
                    (count, start) = (0, figure.End);
                    days.Clear();
                }

                count += people;
                days.AddRange(Enumerable.Range(timeline.Day(start), figure.End.DayNumber - start.DayNumber + 1));
            }

            pooled[period] = days.Count > 0 ? new Observation(count, [.. days]) : null;
        }

        return pooled;
    }
}
