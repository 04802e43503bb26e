using System.Globalization;
using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>Settles whether 2027-01 is a week or a month, and in which calendar weeks are numbered.</summary>
internal static partial class NumberedPeriods
{
    public static bool IsYearAndNumber(string text) => YearAndNumber().IsMatch(text);

    /// <summary>Whether a text is a week in either calendar.</summary>
    public static bool IsWeek(string text) => DateText.WeekNumber(text) is (_, >= 1 and <= 53);

    /// <summary>The texts, with each year and number written so that it can only be a week, or only a month.</summary>
    public static string[] SpellOut(string[] texts, Func<int, string> place, DateContext context)
    {
        Match[] matches = Array.ConvertAll(texts, text => YearAndNumber().Match(text));
        (int Year, int Number)[] periods = [.. matches.Where(match => match.Success).Select(Parts)];
        if (2 * periods.Length <= texts.Length)
        {
            return texts;
        }

        int first = Array.FindIndex(matches, match => match.Success);
        bool weeks = AreWeeks(periods, texts[first], context) ?? throw new InputException(
            place(first),
            FormattableString.Invariant($"\"{texts[first]}\" is week or month {periods[0].Number}, and nothing tells which."),
            $"Give {Choices.Period(CountPeriod.Week)} or {Choices.Period(CountPeriod.Month)}.");
        string Spelt((int Year, int Number) period) =>
            FormattableString.Invariant($"{period.Year}-{(weeks ? "W" : "")}{period.Number:00}");
        return [.. matches.Select((match, entry) => match.Success ? Spelt(Parts(match)) : texts[entry])];
    }

    /// <summary>The calendar that the user, the column's name or the weeks at the end of a year show; else ISO's.</summary>
    public static WeekCalendar Calendar(string[] texts, bool isIsoForm, DateContext context)
    {
        HashSet<(int Year, int Week)> weeks = [.. texts.Select(DateText.WeekNumber).OfType<(int, int)>()];
        bool Fits(WeekCalendar calendar) => weeks.All(one => one.Week != 53 || DateText.Week(one.Year, 53, calendar) is not null);
        bool Skips53(WeekCalendar calendar) => weeks.Any(one => one.Week == 52 && weeks.Contains((one.Year + 1, 1))
            && !weeks.Contains((one.Year, 53)) && DateText.Week(one.Year, 53, calendar) is not null);

        // A missing week 53 may be only a missing row, so it counts for less than ISO's own way of writing a week.
        bool Beats(WeekCalendar one, WeekCalendar other) =>
            Fits(one) && (!Fits(other) || (!isIsoForm && Skips53(other) && !Skips53(one)));
        (WeekCalendar calendar, string? reason) = context.Series?.Weeks is { } given ? (given, "")
            : context.Heading.Contains("iso", StringComparison.OrdinalIgnoreCase) ? (WeekCalendar.Iso, ", by the column's name")
            : Beats(WeekCalendar.Mmwr, WeekCalendar.Iso) ? (WeekCalendar.Mmwr, ", as the weeks at the end of a year show")
            : Beats(WeekCalendar.Iso, WeekCalendar.Mmwr) ? (WeekCalendar.Iso, ", as the weeks at the end of a year show")
            : ColumnNames.MmwrWeek().IsMatch(context.Heading) ? (WeekCalendar.Mmwr, ", by the column's name")
            : (WeekCalendar.Iso, null);
        if (weeks.Count > 0)
        {
            WeekCalendar other = Other(calendar);
            context.Remarks?.Note($"Weeks are {Describe(calendar)}{reason}."
                + (reason == "" ? "" : $" For {Describe(other)}, give {Field.Set(nameof(SeriesOptions.Weeks), other)}."));
        }

        return calendar;
    }

    /// <summary>The fault of a week 53 in a year that has none.</summary>
    public static Fault Refusal(string place, string text, WeekCalendar calendar, DateContext context) => new(
        place,
        $"\"{text}\" is not one of the {Describe(calendar)}: that year has only 52.",
        context.Series is null
            ? "Give a date in its place."
            : $"Check the year, or give {Field.Set(nameof(SeriesOptions.Weeks), Other(calendar))}.");

    private static WeekCalendar Other(WeekCalendar calendar) =>
        calendar == WeekCalendar.Iso ? WeekCalendar.Mmwr : WeekCalendar.Iso;

    private static string Describe(WeekCalendar calendar) =>
        calendar == WeekCalendar.Iso ? "ISO weeks, Monday to Sunday" : "MMWR weeks, Sunday to Saturday";

    /// <summary>Null if nothing tells. A table that has no option to ask for takes ISO's meaning, which is months.</summary>
    private static bool? AreWeeks((int Year, int Number)[] periods, string example, DateContext context)
    {
        // 200314 is also the 14th of March 2020, so six digits need a number that no day has.
        int mostOtherwise = example.All(char.IsAsciiDigit) ? 31 : 12;
        bool saysWeek = ColumnNames.Week().IsMatch(context.Heading);
        bool saysMonth = ColumnNames.Month().IsMatch(context.Heading);
        return context.Series?.Period is CountPeriod.Week or CountPeriod.Month ? context.Series.Period == CountPeriod.Week
            : saysWeek != saysMonth ? saysWeek
            : context.Series?.Weeks is not null || periods.Any(period => period.Number > mostOtherwise) ? true
            : context.Series is null || (periods.All(period => period.Number <= 12)
                && periods.Any(period => period.Number == 12 && periods.Contains((period.Year + 1, 1)))) ? false
            : null;
    }

    private static (int Year, int Number) Parts(Match match) => (
        int.Parse(match.Groups["year"].Value, CultureInfo.InvariantCulture),
        int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(
        "^(?:(?<year>[0-9]{4})[-/_](?<number>[0-9]{1,2})|(?<number>[0-9]{1,2})/(?<year>[0-9]{4})"
        + "|(?<year>(?:19|20)[0-9]{2})(?<number>0[1-9]|[1-4][0-9]|5[0-3]))$")]
    private static partial Regex YearAndNumber();
}
