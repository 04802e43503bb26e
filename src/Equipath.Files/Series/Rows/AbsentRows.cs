using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Fills in the rows that a file leaves out because their count is 0.</summary>
internal sealed class AbsentRows
{
    private const long MostFigures = 20_000_000;
    private const int FewestAbsences = 5;

    /// <summary>So many counts of 1, and gaps after small counts, would hardly come without a count of 0.</summary>
    private const int FewestSigns = 3;

    /// <summary>A shorter file can lack a 0 by chance.</summary>
    private const int FewestFigures = 14;

    /// <summary>A count up to this is often followed by 0.</summary>
    private const double SmallCount = 3;

    private readonly SeriesOptions _options;

    /// <summary>Every date from the file's first to its last, at its smallest step.</summary>
    private readonly DateSpan[] _grid;

    private AbsentRows(SeriesOptions options, DateSpan[] grid)
    {
        _options = options;
        _grid = grid;
    }

    /// <summary>
    /// Null if absent rows are unknown. They are 0 if the user says so, in a list of cases, or if the file has no 0 and its rows
    /// stop where counts are small. If it has small counts and no 0, and they stop anywhere, the user is asked.
    /// </summary>
    /// <param name="layout">The file.</param>
    /// <param name="groups">Each group's figures, in order of date.</param>
    /// <param name="lastDay">Gives the end of the file, which the groups that are read may not reach.</param>
    /// <param name="remarks">Takes what was settled.</param>
    public static AbsentRows? Settle(
        SeriesLayout layout, OrderedDictionary<string, List<DatedValue>> groups, Func<DateOnly?> lastDay, SeriesRemarks remarks)
    {
        SeriesOptions options = layout.Options;
        bool isGiven = (options.Absent ?? (layout.IsLineList ? AbsentRule.Zero : null)) == AbsentRule.Zero;
        bool lacksZeros = options is { Absent: null, Kind: SeriesKind.New, Per: null, Period: not CountPeriod.Uneven }
            && !layout.DatesAreColumns && !groups.Values.Any(group => group.Exists(value => value.Value?.Least == 0));
        if (!isGiven && !lacksZeros)
        {
            return null;
        }

        DateSpan[] dates =
            [.. groups.Values.SelectMany(group => group).Select(value => value.Date).Distinct().OrderBy(date => date.Last)];
        DateSpan[] grid = Grid(dates, lastDay() ?? dates[^1].Last, options.Period);
        if ((long)grid.Length * groups.Count > MostFigures)
        {
            return !isGiven ? null : throw new InputException(
                layout.Table.File,
                Invariant($"{groups.Count:N0} groups on {grid.Length:N0} dates are too many to fill with zeros."),
                $"Check the first and last dates, and {Field.Name(nameof(options.Group))}.");
        }

        if (!isGiven && !LooksLikeZeros(layout, groups, grid, dates, remarks))
        {
            return null;
        }

        remarks.Note(isGiven
            ? "A date on which a group has no row counts as 0."
            : "The file has no 0, and its rows stop where counts are small, so a date with no row counts as 0. "
                + $"If it is unknown, give {Field.Set(nameof(options.Absent), AbsentRule.Unknown)}.");
        return new AbsentRows(options, grid);
    }

    /// <summary>A group's figures with the absent ones up to a day. An absent running total is the one before.</summary>
    public List<DatedValue> Fill(List<DatedValue> group, DateOnly? until)
    {
        Dictionary<DateSpan, CountRange?> given = group.ToDictionary(value => value.Date, value => value.Value);
        List<DatedValue> filled = [];
        foreach (DateSpan date in _grid.Where(date => !(date.Last > until)).Union(given.Keys).OrderBy(date => date.Last))
        {
            CountRange? absent =
                _options.Kind == SeriesKind.Cumulative && filled.Count > 0 ? filled[^1].Value : new CountRange(0);
            filled.Add(new DatedValue(date, given.GetValueOrDefault(date, absent)));
        }

        return filled;
    }

    private static DateSpan[] Grid(DateSpan[] dates, DateOnly last, CountPeriod? period)
    {
        DateSpan first = dates[0];
        bool isMonthly = first.Last.DayNumber - first.First.DayNumber > 6 || period == CountPeriod.Month
            || (period is null && dates.Length > 2 && dates.All(date => date is { IsDay: true, First.Day: 1 }));
        bool isWeekly = !first.IsDay || period == CountPeriod.Week
            || (period is null && dates.Length > 2 && dates.All(date => date.Last.DayOfWeek == first.Last.DayOfWeek));
        bool marksMonthEnd = first.Last.AddDays(1).Day == 1;
        DateSpan Step(int steps)
        {
            int days = steps * (isWeekly ? 7 : 1);
            DateOnly end = !isMonthly ? first.Last.AddDays(days)
                : marksMonthEnd ? first.Last.AddDays(1).AddMonths(steps).AddDays(-1)
                : first.Last.AddMonths(steps);
            return new DateSpan(first.IsDay ? end : isMonthly ? first.First.AddMonths(steps) : first.First.AddDays(days), end);
        }

        return [.. Enumerable.Range(0, int.MaxValue).Select(Step).TakeWhile(date => date.Last <= last)];
    }

    private static bool LooksLikeZeros(
        SeriesLayout layout,
        OrderedDictionary<string, List<DatedValue>> groups,
        DateSpan[] grid,
        DateSpan[] dates,
        SeriesRemarks remarks)
    {
        // A weekday that no group ever has is a day without reporting, and its cases come with the next report.
        HashSet<DayOfWeek> weekdays = [.. dates.Select(date => date.Last.DayOfWeek)];
        bool skipsWeekdays = grid.Length >= 14 && grid.Any(date => !weekdays.Contains(date.Last.DayOfWeek));
        List<(string Group, DatedValue Before, int Dates)> gaps = [];
        Dictionary<DateSpan, int> position = grid.Index().ToDictionary(date => date.Item, date => date.Index);
        foreach ((string name, List<DatedValue> group) in groups)
        {
            DatedValue[] onGrid = [.. group.Where(value => position.ContainsKey(value.Date))];
            gaps.AddRange(onGrid.Zip(onGrid.Skip(1).Select(value => position[value.Date]).Append(grid.Length))
                .Select(pair => (name, pair.First, Dates: pair.Second - position[pair.First.Date] - 1))
                .Where(gap => gap.Dates > 0));
        }

        double[] counts = [.. groups.Values.SelectMany(group => group).Select(value => value.Value?.Least).OfType<double>()];
        int absent = gaps.Sum(gap => gap.Dates);
        if (absent < FewestAbsences || 10 * absent < counts.Length || skipsWeekdays)
        {
            return false;
        }

        int afterSmall = gaps.Count(gap => gap.Before.Value?.Least <= SmallCount);
        if (counts.Count(count => count == 1) >= FewestSigns && afterSmall >= FewestSigns && 2 * afterSmall > gaps.Count)
        {
            return true;
        }

        (string example, DatedValue before, int length) = gaps.MaxBy(gap => gap.Dates);
        var doubt = new Fault(
            layout.Table.File,
            Invariant($"no count is 0, and {absent:N0} rows are absent: \"{example}\" has none for the {length:N0} dates ")
                + Invariant($"after {before.Date.Last:O}, when it had {before.Value?.Least}."),
            $"If the file leaves out rows of 0, give {Field.Set(nameof(SeriesOptions.Absent), AbsentRule.Zero)}. "
                + $"If they were not reported, give {Field.Set(nameof(SeriesOptions.Absent), AbsentRule.Unknown)}.");
        if (counts.Length >= FewestFigures && counts.Any(count => count is > 0 and <= SmallCount))
        {
            throw new InputException([doubt]);
        }

        if (groups.Values.Any(group => group.Count < dates.Length))
        {
            remarks.Warn(doubt.ToString());
        }

        return false;
    }
}
