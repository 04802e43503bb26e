using System.Collections.Immutable;

namespace Equipath.Fitting;

/// <summary>What was counted over a span of days, both ends included.</summary>
/// <param name="Start">The first day. The first figure of a cumulative series has none: it covers all that came before.</param>
/// <param name="End">The last day.</param>
/// <param name="Count">People, or null if unknown. Negative where a cumulative series falls.</param>
/// <param name="Hidden">How many more there may be, if the count was suppressed: &lt;15 is a count of 0 with 14 hidden.</param>
internal readonly record struct Figure(DateOnly? Start, DateOnly End, double? Count, double Hidden = 0)
{
    public int Days => End.DayNumber - (Start ?? End).DayNumber + 1;

    /// <summary>Whether both the count and its span are known, so that it can be set against the model.</summary>
    public bool IsComplete => Start is not null && Count is not null;
}

/// <summary>What a series counts.</summary>
internal enum Signal
{
    Cases,
    Deaths,
}

/// <summary>
/// One group's counts, each series in order of date and without overlaps. A series that was not given is empty.
/// </summary>
internal sealed record GroupSeries(string Name, double Population, ImmutableArray<Figure> Cases, ImmutableArray<Figure> Deaths)
{
    public ImmutableArray<Figure> this[Signal signal] => signal == Signal.Cases ? Cases : Deaths;

    public bool HasCounts => Cases.Any(figure => figure.IsComplete) || Deaths.Any(figure => figure.IsComplete);

    /// <summary>The people who are known to have been counted.</summary>
    public double Total(Signal signal) => Math.Max(0, this[signal].Sum(figure => figure.Count ?? 0));
}

/// <summary>The earlier versions of some counts.</summary>
/// <param name="Days">The days on which a version was published, in order.</param>
/// <param name="AsOf">Gives the counts as they stood on a day, for the same groups. It may be called from any thread.</param>
internal sealed record PublishedVersions(ImmutableArray<DateOnly> Days, Func<DateOnly, Surveillance> AsOf);

/// <summary>The counts that a fit rests on.</summary>
/// <param name="Groups">The groups.</param>
/// <param name="CasesArePrevalence">Whether a case figure is the people ill at the end of its day, instead of new cases.</param>
internal sealed record Surveillance(ImmutableArray<GroupSeries> Groups, bool CasesArePrevalence = false)
{
    public static ImmutableArray<Signal> Signals { get; } = [Signal.Cases, Signal.Deaths];

    /// <summary>Null if the counts are known only as they stand now.</summary>
    public PublishedVersions? Versions { get; init; }

    public bool Has(Signal signal) => Groups.Any(group => group[signal].Any(figure => figure.IsComplete));

    public bool IsPrevalence(Signal signal) => CasesArePrevalence && signal == Signal.Cases;

    /// <summary>The figures that were complete on a day, in the version of that day, for the groups that had any.</summary>
    public Surveillance Until(DateOnly day) => this with
    {
        Versions = Versions is null ? null : Versions with { Days = [.. Versions.Days.Where(published => published <= day)] },
        Groups =
        [
            .. (Versions?.AsOf(day) ?? this).Groups
                .Select(group => group with
                {
                    Cases = [.. group.Cases.TakeWhile(figure => figure.End <= day)],
                    Deaths = [.. group.Deaths.TakeWhile(figure => figure.End <= day)],
                })
                .Where(group => group.HasCounts),
        ],
    };
}
