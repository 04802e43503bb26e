namespace Equipath.Files;

/// <summary>What is known of some dates beside their text.</summary>
/// <param name="Order">The order of day and month, if the user gave it.</param>
/// <param name="Heading">The name of their column, which may say that they are weeks, and whose.</param>
internal sealed record DateContext(DateOrder? Order, string Heading = "")
{
    /// <summary>How the user gives the order, as it should read in a message.</summary>
    public string OrderSetting { get; init; } = $"{Setting(DateOrder.DayFirst)} or {Setting(DateOrder.MonthFirst)}";

    /// <summary>The options of a series, which can settle more than other tables can.</summary>
    public SeriesOptions? Series { get; init; }

    /// <summary>Takes how the dates were read. Without it, dates that would need a warning are refused.</summary>
    public SeriesRemarks? Remarks { get; init; }

    public static string Setting(DateOrder order) => Field.Set(nameof(SeriesOptions.DateOrder), order);
}

/// <summary>
/// Reads dates that belong together. The order of day and month is settled from all of them, and never guessed.
/// </summary>
internal static class DateColumn
{
    private const string Forms = "Write dates like 2020-12-14, 14/12/2020, 14 Dec 2020 or 2020-W51, or remove the row.";

    public static bool IsDate(string text) => NumberedPeriods.IsYearAndNumber(text) || IsDayOrSpan(text);

    /// <summary>The dates in a column of a table, one a row.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="order">The order of day and month, if the user gave it.</param>
    /// <param name="setting">How the user gives it, if not as for a series.</param>
    public static DateSpan[] Read(Table table, int column, DateOrder? order = null, string? setting = null)
    {
        var context = new DateContext(order, table.Columns[column]);
        return Read(
            table.Labels(column),
            row => table.Place(row, column),
            context with { OrderSetting = setting ?? context.OrderSetting });
    }

    public static DateSpan[] Read(IReadOnlyList<string> texts, Func<int, string> place, DateContext context)
    {
        (int Index, string Text)[] distinct = [.. texts.Index().DistinctBy(entry => entry.Item)];
        string Place(int entry) => place(distinct[entry].Index);
        string[] written = Array.ConvertAll(distinct, entry => entry.Text);
        string[] spelt = NumberedPeriods.SpellOut(written, Place, context);
        WeekCalendar weeks = NumberedPeriods.Calendar(spelt, written.Any(text => text is [_, _, _, _, '-', 'W', ..]), context);
        DateSpan?[] Under(DateOrder order) => Array.ConvertAll(spelt, text => DateText.Parse(text, order, weeks));
        DateSpan?[] dates = context.Order is { } given ? Under(given) : SettleOrder(written, Under, Place, context.OrderSetting);
        FaultList.ThrowIfAny(Enumerable.Range(0, dates.Length).Where(entry => dates[entry] is null)
            .Select(entry => Refusal(Place(entry), written[entry], spelt[entry], weeks, context)));

        DateSpan[] restored = SwappedDates.Restore(written, Array.ConvertAll(dates, date => date!.Value), Place, context.Remarks);
        Dictionary<string, DateSpan> byText = written.Zip(restored).ToDictionary();
        return [.. texts.Select(text => byText[text])];
    }

    private static bool IsDayOrSpan(string text) =>
        Enum.GetValues<DateOrder>().Any(order => DateText.Parse(text, order) is not null) || NumberedPeriods.IsWeek(text);

    private static Fault Refusal(string place, string text, string spelt, WeekCalendar weeks, DateContext context) =>
        NumberedPeriods.IsWeek(spelt) ? NumberedPeriods.Refusal(place, text, weeks, context)
        : IsDayOrSpan(text)
            ? new(place, $"\"{text}\" is not a date in this order.", $"Choose between {context.OrderSetting}, or ymd.")
        : new(place, text == "" ? "the date is blank." : $"\"{text}\" is not a date.", Forms);

    private static DateSpan?[] SettleOrder(
        string[] texts, Func<DateOrder, DateSpan?[]> under, Func<int, string> place, string setting)
    {
        DateSpan?[] dayFirst = under(DateOrder.DayFirst);
        DateSpan?[] monthFirst = under(DateOrder.MonthFirst);
        int First(Func<int, bool> test) => Enumerable.Range(0, texts.Length).FirstOrDefault(test, -1);
        int onlyDayFirst = First(entry => dayFirst[entry] is not null && monthFirst[entry] is null);
        int onlyMonthFirst = First(entry => dayFirst[entry] is null && monthFirst[entry] is not null);
        if (onlyDayFirst >= 0 && onlyMonthFirst >= 0)
        {
            throw new InputException(
                place(onlyMonthFirst),
                $"\"{texts[onlyMonthFirst]}\" has the month first, but \"{texts[onlyDayFirst]}\" has the day first.",
                "Write all dates in one way. A spreadsheet may have converted only some of them.");
        }

        if (onlyMonthFirst >= 0)
        {
            return monthFirst;
        }

        if (onlyDayFirst < 0 && First(entry => dayFirst[entry] != monthFirst[entry]) is >= 0 and var open)
        {
            string readings = FormattableString.Invariant(
                $"{dayFirst[open]!.Value.First:d MMMM yyyy} or {monthFirst[open]!.Value.First:d MMMM yyyy}");
            throw new InputException(
                place(open),
                $"\"{texts[open]}\" is ambiguous: it is {readings}, and no other date tells which.",
                $"Say whether the day or the month comes first, with {setting}.");
        }

        // 20/03/14, 20/03/15 and so on also read as the 20th of March in one year after another, but are far more likely days.
        DateSpan?[] yearFirst = under(DateOrder.YearFirst);
        return yearFirst.Contains(null) || Length(yearFirst) >= Length(dayFirst) ? dayFirst : throw new InputException(
            place(0),
            $"\"{texts[0]}\" is ambiguous: the year may come first or last.",
            $"Say which, with {DateContext.Setting(DateOrder.YearFirst)} or {DateContext.Setting(DateOrder.DayFirst)}.");
    }

    private static int Length(DateSpan?[] dates) =>
        dates.Max(date => date?.Last.DayNumber) - dates.Min(date => date?.First.DayNumber) ?? 0;
}
