using System.Globalization;
using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>Which part of a date comes first.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,

    /// <summary>Needed only with two-digit years: 20/03/14.</summary>
    YearFirst,
}

/// <summary>How the weeks of a year are numbered. In both, week 1 is the first with four days in the year.</summary>
internal enum WeekCalendar
{
    /// <summary>Monday to Sunday, as in ISO 8601.</summary>
    Iso,

    /// <summary>Sunday to Saturday: the epidemiological weeks of the US CDC and PAHO.</summary>
    Mmwr,
}

/// <summary>The days that a date stands for: one, or a whole week or month.</summary>
internal readonly record struct DateSpan(DateOnly First, DateOnly Last)
{
    public bool IsDay => First == Last;
}

/// <summary>Reads one date as people and programs write it. A time of day is dropped, and with it the time zone.</summary>
internal static partial class DateText
{
    /// <summary>Excel counts days from 1900. Only those of 1954 to 2064 are taken for dates.</summary>
    private const int FirstSerial = 20_000, LastSerial = 60_000;

    private static readonly string[] Months =
    [
        "january januar janner janvier gennaio enero janeiro januari",
        "february februar fevrier febbraio febrero fevereiro februari",
        "march marz maerz mrz mars marzo marco maart mrt",
        "april avril aprile abril",
        "may mai maggio mayo maio mei",
        "june juni juin giugno junio junho",
        "july juli juillet luglio julio julho",
        "august aout agosto augustus",
        "september septembre settembre septiembre setembro",
        "october oktober octobre ottobre octubre outubro",
        "november novembre noviembre novembro",
        "december dezember decembre dicembre diciembre dezembro",
    ];

    /// <summary>The date under one order of its parts, or null. Most forms read the same under every order.</summary>
    public static DateSpan? Parse(string text, DateOrder order, WeekCalendar weeks = WeekCalendar.Iso)
    {
        if (text.Length is < 5 or > 60)
        {
            return null;
        }

        string plain = Time().Replace(Weekday().Replace(Plain(text), ""), "");
        if (WeekForm().Match(plain) is { Success: true } week)
        {
            DateSpan? span = Week(Number(week, "year"), Number(week, "week"), weeks);
            return week.Groups["day"].Success && span is { First: var first }
                ? OneDay(first.AddDays(Number(week, "day") - 1)) : span;
        }

        if (Serial().Match(plain) is { Success: true } serial)
        {
            int days = Number(serial, "days");
            return days is >= FirstSerial and <= LastSerial ? OneDay(DateOnly.FromDateTime(DateTime.FromOADate(days))) : null;
        }

        if (Compact().Match(plain) is { Success: true } compact)
        {
            return Day(compact.Groups["year"].Value, Number(compact, "month"), Number(compact, "day"));
        }

        string[] parts = [.. Part().Matches(Filler().Replace(plain, " ")).Select(part => part.Value)];
        int named = Array.FindIndex(parts, part => !char.IsAsciiDigit(part[0]));
        return parts.Any(part => part.Length > 4 && char.IsAsciiDigit(part[0])) || Stray().IsMatch(plain) ? null
            : named >= 0 ? WithMonthName(parts, named, order)
            : InFigures(parts, order, plain);
    }

    /// <summary>The year and number of a text that is written as a week, whether or not there is such a week.</summary>
    public static (int Year, int Week)? WeekNumber(string text) =>
        text.Length <= 60 && WeekForm().Match(Plain(text)) is { Success: true } week
            ? (Number(week, "year"), Number(week, "week"))
            : null;

    /// <summary>A week belongs to the year that has its fourth day.</summary>
    public static DateSpan? Week(int year, int week, WeekCalendar calendar)
    {
        if (!IsYear(year) || week < 1)
        {
            return null;
        }

        var fourth = new DateOnly(year, 1, 4);
        DayOfWeek start = calendar == WeekCalendar.Iso ? DayOfWeek.Monday : DayOfWeek.Sunday;
        DateOnly first = fourth.AddDays(7 * (week - 1) - (fourth.DayOfWeek - start + 7) % 7);
        return first.AddDays(3).Year == year ? new DateSpan(first, first.AddDays(6)) : null;
    }

    /// <summary>The time that follows a date, or midnight.</summary>
    public static TimeOnly TimeOfDay(string text) =>
        TimeOnly.TryParse(Clock().Match(text).Value, CultureInfo.InvariantCulture, out var time) ? time : default;

    private static DateSpan? InFigures(string[] parts, DateOrder order, string text) => parts switch
    {
        [{ Length: 4 } year, var month, var day] => Day(year, Number(month), Number(day)),
        [var first, var second, var year] when order == DateOrder.DayFirst => Day(year, Number(second), Number(first)),
        [var first, var second, var year] when order == DateOrder.MonthFirst => Day(year, Number(first), Number(second)),
        [var year, var month, { Length: <= 2 } day] => Day(year, Number(month), Number(day)),
        [{ Length: 4 } year, { Length: 2 } month] when text[4] is '-' or '/' => Month(year, Number(month)),
        [var month, { Length: 4 } year] when text.Contains('/') => Month(year, Number(month)),
        _ => null,
    };

    private static DateSpan? WithMonthName(string[] parts, int named, DateOrder order)
    {
        string[] figures = [.. parts.Where((_, index) => index != named)];
        int[] months = [.. Enumerable.Range(1, 12).Where(month =>
            Months[month - 1].Split(' ').Any(name => name.StartsWith(parts[named], StringComparison.Ordinal)))];
        if (parts[named].Length < 3 || months is not [int only] || !figures.All(figure => char.IsAsciiDigit(figure[0])))
        {
            return null;
        }

        return figures switch
        {
            [{ Length: 4 } year] => Month(year, only),
            [{ Length: 4 } year, var day] => Day(year, only, Number(day)),
            [var year, { Length: <= 2 } day] when order == DateOrder.YearFirst && named == 1 => Day(year, only, Number(day)),
            [var day, var year] => Day(year, only, Number(day)),
            _ => null,
        };
    }

    private static DateSpan? Day(string yearText, int month, int day)
    {
        int year = Number(yearText) + (yearText.Length == 2 ? Number(yearText) < 69 ? 2000 : 1900 : 0);
        return IsYear(year) && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? OneDay(new DateOnly(year, month, day))
            : null;
    }

    private static DateSpan? Month(string year, int month) =>
        Day(year, month, 1) is { First: var first } ? new DateSpan(first, first.AddMonths(1).AddDays(-1)) : null;

    private static bool IsYear(int year) => year is >= 1600 and <= 2200;

    private static DateSpan OneDay(DateOnly day) => new(day, day);

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int Number(Match match, string group) => Number(match.Groups[group].Value);

    /// <summary>Lower case, with plain digits and dashes and no accents.</summary>
    private static string Plain(string text) => Names.PlainCapitals(text).ToLowerInvariant().TrimStart('\'');

    [GeneratedRegex(@"^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
        + @"|mo|di|mi|do|fr|sa|so|[a-z]+tag|mittwoch)\.?,?\s+")]
    private static partial Regex Weekday();

    [GeneratedRegex(@"(?:t|,?\s+(?:at\s+)?)[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?"
        + @"\s*(?:[ap]\.?m\.?)?\s*(?:[a-z]{1,4})?\s*(?:[+-][0-9:]{2,5})?$|t[0-9]{4,6}z?$")]
    private static partial Regex Time();

    [GeneratedRegex(@"[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?(?: ?[AaPp][Mm])?")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?:(?<year>[0-9]{4})[-/ _]?(?:w|kw|cw|ew|wk|week) ?(?<week>[0-9]{1,2})(?:-(?<day>[1-7]))?"
        + @"|(?:w|kw|cw|wk|week) ?(?<week>[0-9]{1,2}),?[-/ ](?<year>[0-9]{4}))$")]
    private static partial Regex WeekForm();

    [GeneratedRegex(@"^(?<days>[0-9]{5})(?:[.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(@"^(?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})(?:\.0)?$")]
    private static partial Regex Compact();

    [GeneratedRegex(@"(?<=[0-9])(?:st|nd|rd|th|er)\b|\b(?:of|de)\b")]
    private static partial Regex Filler();

    [GeneratedRegex("[0-9]+|[a-z]+")]
    private static partial Regex Part();

    /// <summary>Signs that no date has, and a comma between figures, which makes a number such as 1,010,2020.</summary>
    [GeneratedRegex(@"[^0-9a-z\-/.,'_ 年月日]|[0-9],[0-9]{3}(?![0-9])|^-")]
    private static partial Regex Stray();
}
