namespace Equipath.Files;

/// <summary>
/// Settles the days that each new count covers. In a regular series that is the usual step, and a missing date is unknown. In an
/// uneven one, or one that skips the same days week after week, it is all days since the date before.
/// </summary>
internal sealed class CountSpans
{
    private const double RegularShare = 2.0 / 3;

    private readonly CountPeriod? _period;
    private readonly bool _marksStart;
    private readonly (int Step, bool Regular) _whole;

    public CountSpans(IReadOnlyCollection<List<DatedValue>> groups, CountPeriod? period, bool marksStart)
    {
        DateOnly[] days = [.. groups.SelectMany(group => group).Select(value => value.Date.Last).Distinct()];
        _period = period ?? (days.Length >= 3 && days.All(day => day.Day == 1) ? CountPeriod.Month : null);
        _marksStart = marksStart;
        _whole = Usual([.. groups.SelectMany(group => Gaps(Days(group)))]);
    }

    /// <summary>The most common number of days from one date to the next.</summary>
    public int UsualStep => _whole.Step;

    /// <summary>One span for each of a group's dates.</summary>
    public DateSpan[] Of(List<DatedValue> group)
    {
        int[] lengths = Lengths(Days(group));
        if (_marksStart)
        {
            Array.Reverse(lengths);
        }

        return [.. group.Zip(lengths, (value, length) => value.Date.IsDay ? Span(value.Date.Last, length) : value.Date)];
    }

    private static int[] Gaps(int[] days) => [.. days.Zip(days.Skip(1), (before, after) => after - before)];

    private static (int Step, bool Regular) Usual(int[] gaps)
    {
        if (gaps.Length == 0)
        {
            return (1, true);
        }

        (int step, int count) =
            gaps.CountBy(gap => gap).OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key).First();
        return (step, count >= RegularShare * gaps.Length);
    }

    /// <summary>Day numbers that rise. Where dates mark starts, time is mirrored, so that they mark ends.</summary>
    private int[] Days(List<DatedValue> group) =>
        [.. group.Select(value => (_marksStart ? -1 : 1) * value.Date.Last.DayNumber).Order()];

    private int[] Lengths(int[] days)
    {
        int[] gaps = Gaps(days);
        (int step, bool regular) = Usual(gaps);
        (step, regular) = gaps.Length == 0 || (_whole.Regular && (step == _whole.Step || !regular)) ? _whole : (step, regular);
        var skips = gaps.Select((gap, i) => (Day: days[i + 1], Gap: gap)).Where(skip => skip.Gap > step).ToHashSet();
        int recurring = skips.Count(skip => skips.Contains((skip.Day + Math.Max(7, skip.Gap), skip.Gap)));

        // In a long series, two missing dates can fall a week apart by chance.
        bool habitual = 4 * recurring > skips.Count && (recurring >= 3 || 10 * skips.Count > gaps.Length);
        bool uneven = _period == CountPeriod.Uneven || !regular || habitual;
        int first = uneven && gaps.Length > 0 ? Usual(gaps[..Math.Min(gaps.Length, 7)]).Step : step;
        return [first, .. gaps.Select(gap => uneven || gap % step != 0 ? gap : step)];
    }

    private DateSpan Span(DateOnly day, int length)
    {
        if (_period == CountPeriod.Month)
        {
            DateOnly first = day.AddDays(1 - day.Day);
            return new DateSpan(first, first.AddMonths(1).AddDays(-1));
        }

        int more = _period switch { CountPeriod.Day => 1, CountPeriod.Week => 7, _ => length } - 1;
        return _marksStart ? new DateSpan(day, day.AddDays(more)) : new DateSpan(day.AddDays(-more), day);
    }
}
