using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Names a date that lies far from all the others, as one with a mistyped year does.</summary>
internal static class DistantDates
{
    private const int FewestDates = 4;
    private const int LeastGapDays = 45;
    private const int LeastGapSteps = 8;

    /// <summary>Longer than the summer between two seasons of surveillance.</summary>
    private const int MostOfAYear = 300;

    /// <summary>
    /// Refuses such a date if it breaks the order of its file, or would move the end of the data by most of a year. Otherwise it
    /// may well be right, and gets a warning.
    /// </summary>
    public static void Check(SeriesLayout layout, List<SeriesCell> cells, SeriesRemarks remarks)
    {
        int[] days = [.. cells.Select(cell => cell.Date.Last.DayNumber).Distinct().Order()];
        if (days.Length < FewestDates)
        {
            return;
        }

        int[] gaps = [.. days.Zip(days.Skip(1), (before, after) => after - before)];
        int far = Math.Max(LeastGapDays, LeastGapSteps * gaps.Order().ElementAt(gaps.Length / 2));
        int few = Math.Max(1, days.Length / 10);
        int first = Array.FindLastIndex(gaps, few - 1, few, gap => gap >= far) + 1;
        int last = Array.FindIndex(gaps, gaps.Length - few, gap => gap >= far) is >= 0 and var found ? found : gaps.Length;
        var run = new DateSpan(DateOnly.FromDayNumber(days[first]), DateOnly.FromDayNumber(days[last]));
        if (first > 0)
        {
            Report(layout, cells, run, cells.Find(cell => cell.Date.Last < run.First), remarks);
        }

        if (last < gaps.Length)
        {
            Report(layout, cells, run, cells.Find(cell => cell.Date.Last > run.Last), remarks);
        }
    }

    private static void Report(
        SeriesLayout layout, List<SeriesCell> cells, DateSpan run, SeriesCell distant, SeriesRemarks remarks)
    {
        DateOnly day = distant.Date.Last;
        bool isLate = day > run.Last;
        int gap = isLate ? day.DayNumber - run.Last.DayNumber : run.First.DayNumber - day.DayNumber;
        string place = layout.DatesAreColumns ? layout.Table.HeaderPlace : layout.Table.Place(distant.Row);
        string cause =
            Invariant($"{day:O} lies {gap:N0} days from the other dates, which run from {run.First:O} to {run.Last:O}.");

        DateOnly[] own = [.. cells.Where(cell => cell.Group == distant.Group).Select(cell => cell.Date.Last).Distinct()];
        DateOnly[] usual = Array.FindAll(own, date => run.First <= date && date <= run.Last);
        bool breaksOrder = layout.Options.Kind != SeriesKind.Cases && usual.Length > 2 && IsSorted(usual) && !IsSorted(own);
        DateOnly end = cells.Max(cell => cell.Date.Last);
        if (layout.Options.Until != end && (breaksOrder || (isLate && gap >= MostOfAYear)))
        {
            static string Until(DateOnly day) => Field.Set(nameof(SeriesOptions.Until), day);
            string drop = isLate ? $", or leave it out with {Until(run.Last)}" : "";
            throw new InputException(place, cause, $"Correct it{drop}. If it is right, give {Until(end)}.");
        }

        remarks.Warn($"{place}: {cause} Check that it is not mistyped.");
    }

    private static bool IsSorted(DateOnly[] days) =>
        days.SequenceEqual(days.Order()) || days.SequenceEqual(days.OrderDescending());
}
