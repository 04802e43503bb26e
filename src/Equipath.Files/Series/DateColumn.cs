using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>
/// Reads dates that belong together. The order of day and month is settled from all of them, and never guessed.
/// </summary>
internal static partial class DateColumn
{
    public const string OrderSetting = "--date-order dmy or --date-order mdy";

    private const string Forms = "Write dates like 2020-12-14, 14/12/2020, 14 Dec 2020 or 2020-W51, or remove the row.";

    public static bool IsDate(string text) => YearAndNumber().IsMatch(text) || IsDayOrSpan(text);

    /// <summary>The dates in a column of a table, one a row.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="order">The order of day and month, if the user gave it.</param>
    /// <param name="setting">How the user gives it, as it should read in a message.</param>
    public static DateSpan[] Read(Table table, int column, DateOrder? order = null, string setting = OrderSetting) =>
        Read(table.Texts(column), row => table.Place(row, column), order, setting);

    public static DateSpan[] Read(
        IReadOnlyList<string> texts, Func<int, string> place, DateOrder? order, string setting = OrderSetting)
    {
        (int Index, string Text)[] distinct = [.. texts.Index().DistinctBy(entry => entry.Item)];
        Dictionary<string, DateSpan?> Under(DateOrder reading) =>
            distinct.ToDictionary(entry => entry.Text, entry => DateText.Parse(entry.Text, reading));
        Dictionary<string, DateSpan?> dates = Under(order ?? DateOrder.DayFirst);
        if (order is null)
        {
            dates = Settle(distinct, dates, Under(DateOrder.MonthFirst), place, setting);
        }

        // Some agencies write the week 2020-W07 as 2020-07. A week past the twelfth gives them away.
        if (dates.ContainsValue(null) && distinct.All(entry => YearAndNumber().IsMatch(entry.Text)))
        {
            dates = distinct.ToDictionary(
                entry => entry.Text, entry => DateText.Parse(entry.Text.Insert(5, "W"), DateOrder.DayFirst));
        }

        FaultList.ThrowIfAny(distinct.Where(entry => dates[entry.Text] is null).Select(entry => IsDayOrSpan(entry.Text)
            ? new Fault(
                place(entry.Index), $"\"{entry.Text}\" is not a date in this order.", $"Choose between {setting}, or ymd.")
            : new Fault(
                place(entry.Index), entry.Text == "" ? "the date is blank." : $"\"{entry.Text}\" is not a date.", Forms)));
        return [.. texts.Select(text => dates[text]!.Value)];
    }

    private static bool IsDayOrSpan(string text) =>
        Enum.GetValues<DateOrder>().Any(order => DateText.Parse(text, order) is not null);

    private static Dictionary<string, DateSpan?> Settle(
        (int Index, string Text)[] distinct,
        Dictionary<string, DateSpan?> dayFirst,
        Dictionary<string, DateSpan?> monthFirst,
        Func<int, string> place,
        string setting)
    {
        var onlyDayFirst = Array.Find(distinct, entry => dayFirst[entry.Text] is not null && monthFirst[entry.Text] is null);
        var onlyMonthFirst = Array.Find(distinct, entry => dayFirst[entry.Text] is null && monthFirst[entry.Text] is not null);
        if (onlyDayFirst.Text is not null && onlyMonthFirst.Text is not null)
        {
            throw new InputException(
                place(onlyMonthFirst.Index),
                $"\"{onlyMonthFirst.Text}\" has the month first, but \"{onlyDayFirst.Text}\" has the day first.",
                "Write all dates in one way. A spreadsheet may have converted only some of them.");
        }

        if (onlyMonthFirst.Text is not null)
        {
            return monthFirst;
        }

        var open = Array.Find(distinct, entry => dayFirst[entry.Text] != monthFirst[entry.Text]);
        if (onlyDayFirst.Text is null && open.Text is not null)
        {
            string readings = FormattableString.Invariant(
                $"{dayFirst[open.Text]!.Value.First:d MMMM yyyy} or {monthFirst[open.Text]!.Value.First:d MMMM yyyy}");
            throw new InputException(
                place(open.Index),
                $"\"{open.Text}\" is ambiguous: it is {readings}, and no other date tells which.",
                $"Say whether the day or the month comes first, with {setting}.");
        }

        RefuseIfYearMayComeFirst(distinct, dayFirst, place);
        return dayFirst;
    }

    /// <summary>
    /// 20/03/14, 20/03/15 and so on also read as the 20th of March in one year after another, but are far more likely days.
    /// </summary>
    private static void RefuseIfYearMayComeFirst(
        (int Index, string Text)[] distinct, Dictionary<string, DateSpan?> dayFirst, Func<int, string> place)
    {
        static int Length(IEnumerable<DateSpan?> dates) =>
            dates.Max(date => date?.Last.DayNumber) - dates.Min(date => date?.First.DayNumber) ?? 0;
        DateSpan?[] yearFirst = [.. distinct.Select(entry => DateText.Parse(entry.Text, DateOrder.YearFirst))];
        if (!yearFirst.Contains(null) && Length(yearFirst) < Length(dayFirst.Values))
        {
            throw new InputException(
                place(0),
                $"\"{distinct[0].Text}\" is ambiguous: the year may come first or last.",
                "Say which, with --date-order ymd or dmy.");
        }
    }

    [GeneratedRegex("^[0-9]{4}[-/][0-9]{1,2}$")]
    private static partial Regex YearAndNumber();
}
