using static System.FormattableString;

namespace Equipath.Files;

/// <summary>
/// Undoes a spreadsheet's reading of 01/03/2031 as the 3rd of January. One that expects the other order converts the dates up to
/// the 12th of each month with day and month swapped, and leaves the later ones as text, since there is no 13th month.
/// </summary>
internal static class SwappedDates
{
    /// <summary>The dates, swapped back if that makes them an even run; refused if it only makes them more orderly.</summary>
    /// <param name="texts">The different dates, in the order of the file.</param>
    /// <param name="dates">How they read as they stand.</param>
    /// <param name="place">Where each stands.</param>
    /// <param name="remarks">Takes the warning. Without it they are refused.</param>
    public static DateSpan[] Restore(string[] texts, DateSpan[] dates, Func<int, string> place, SeriesRemarks? remarks)
    {
        int leftAsText = Array.FindIndex(dates, date => date.First.Day > 12);
        if (dates is [{ First: { Day: > 1 and <= 12 } start }, _, _, ..]
            && dates.Index().All(date => date.Item.First == start.AddMonths(date.Index) && date.Item.Last.Year == start.Year))
        {
            remarks?.Warn(Invariant($"{place(0)}: every date is day {start.Day} of a month. If they are the days of month ")
                + Invariant($"{start.Day}, a spreadsheet has swapped day and month: read the original file."));
        }

        if (leftAsText < 0 || !dates.All(date => date.IsDay)
            || !texts.Zip(dates).All(entry => HasOrder(entry.First) == entry.Second.First.Day > 12))
        {
            return dates;
        }

        DateOnly[] asRead = Array.ConvertAll(dates, date => date.First);
        DateOnly[] swapped = Array.ConvertAll(asRead, day => day.Day > 12 ? day : new DateOnly(day.Year, day.Day, day.Month));
        int[] steps = [.. Steps([.. swapped.Distinct().Order()]).Distinct()];
        bool isEven = steps.Length == 1 && swapped.Length > 3;
        bool evensOut = isEven && Steps([.. asRead.Distinct().Order()]).Distinct().Count() > 1;
        if (!evensOut && Steps(swapped).Sum(Math.Abs) >= Steps(asRead).Sum(Math.Abs))
        {
            return dates;
        }

        int first = Enumerable.Range(0, dates.Length).First(entry => swapped[entry] != asRead[entry]);
        string cause =
            Invariant($"a spreadsheet has swapped day and month in the dates up to the 12th, so that {swapped[first]:O} ")
            + Invariant($"became {asRead[first]:O}, and has left later ones such as \"{texts[leftAsText]}\" as text.");
        if (remarks is null || !isEven)
        {
            throw new InputException(
                place(first), "it seems that " + cause, "Read the original file, or import its dates into the sheet as text.");
        }

        remarks.Warn($"{place(first)}: {cause} They are swapped back, which makes the dates evenly spaced.");
        return Array.ConvertAll(swapped, day => new DateSpan(day, day));
    }

    /// <summary>Whether a date is written with day and month in an order that has to be known.</summary>
    private static bool HasOrder(string text) =>
        DateText.Parse(text, DateOrder.DayFirst) is null || DateText.Parse(text, DateOrder.MonthFirst) is null;

    private static IEnumerable<int> Steps(DateOnly[] days) => days.Zip(days.Skip(1), (a, b) => b.DayNumber - a.DayNumber);
}
