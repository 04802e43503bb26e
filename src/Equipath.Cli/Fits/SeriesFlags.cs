using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>The options that say how to read a series, which tidy, fit and backtest share.</summary>
internal sealed class SeriesFlags
{
    private const int MostRollingDays = 366;

    public static readonly string[] Kinds = ["new", "cumulative", "rate", "cases", "prevalence"];

    private readonly Option<string?> _kind = Flags.Choice(
        "--kind",
        "What the figures are: new counts, running totals, new counts per 100,000, a row a case, or people ill now. Required.",
        Kinds);

    private readonly Option<string?> _date = Flags.Text(
        "--date", "COL", "The column of dates, or YEAR,MONTH,DAY or YEAR,WEEK columns.");
    private readonly Option<string?> _group = Flags.Text(
        "--group", "COL", "The column that names the groups. Rows of one group are added up.");
    private readonly Option<string?> _versions = Flags.Text(
        "--versions", "COL", "The column that dates each version of a figure. The latest counts.");
    private readonly Option<string[]> _where = Flags.Texts(
        "--where", "COL=VALUE", "Keep only these rows; != drops them, | lists values, * is any text.");
    private readonly Option<string[]> _exclude = Flags.Texts(
        "--exclude", "GROUP", "Leave out a group, such as a total; * is any text.");
    private readonly Option<DateOnly?> _until = Flags.Date("--until", "Read nothing later than this day.");
    private readonly DateOrderFlag _order = new();
    private readonly Option<string?> _weeks = Flags.Choice(
        "--weeks", "How weeks are numbered: from Monday as in ISO 8601, or from Sunday as in the CDC's MMWR.", "iso", "mmwr");

    private readonly Option<string?> _period = Flags.Choice(
        "--period",
        "What a new count covers; uneven is all days since the date before. By default, settled from the dates.",
        "day",
        "week",
        "month",
        "uneven");

    private readonly Option<string?> _mark = Flags.Choice(
        "--dates-mark", "Whether a date starts or ends its period. By default it ends it.", "start", "end");
    private readonly Option<int?> _rollingSum = Flags.Integer(
        "--rolling-sum", "Each figure is the total of the last N days.", 1, MostRollingDays);
    private readonly Option<int?> _rollingMean = Flags.Integer(
        "--rolling-mean", "Each figure is the daily mean of the last N days.", 1, MostRollingDays);
    private readonly Option<string?> _absent = Flags.Choice(
        "--absent", "The count of a group that has no row for a date.", "zero", "unknown");
    private readonly Option<int?> _suppressedBelow = Flags.Integer(
        "--suppressed-below", "A count that is blank or marked with * is below N.", 1, 10_000);
    private readonly Option<string?> _repeats = Flags.Choice(
        "--repeats", "Add up all rows of one group and date, or keep the last.", "sum", "last");
    private readonly Option<double?> _per = Flags.Number("--per", "The figures are rates per this many people.", least: 1);
    private readonly TableFlags _table = new();

    /// <summary>Adds them to a command, with its own options for the columns of figures among the first.</summary>
    public void AddTo(Command command, params Option[] values)
    {
        Option[] options =
        [
            _kind, _date, _group, .. values, _versions, _where, _exclude, _until, _order.Option, _weeks, _period, _mark,
            _rollingSum, _rollingMean, _repeats, _absent, _suppressedBelow, _per, .. _table.All,
        ];
        Array.ForEach(options, command.Add);
    }

    public static T? Parse<T>(string? choice)
        where T : struct, Enum => choice is null ? null : Enum.Parse<T>(choice, ignoreCase: true);

    public SeriesOptions Read(Invocation call, string? value) => new(Kind(call))
    {
        Date = call.Get(_date),
        Group = call.Get(_group),
        Value = value,
        Versions = call.Get(_versions),
        Filters = [.. (call.Get(_where) ?? []).Select(filter => RowFilter.Parse(filter, _where.Name))],
        Exclude = [.. (call.Get(_exclude) ?? []).SelectMany(names => names.Split('|')).Select(TableRow.Clean)],
        Until = call.Get(_until),
        DateOrder = _order.Read(call),
        Weeks = Parse<WeekCalendar>(call.Get(_weeks)),
        Period = Parse<CountPeriod>(call.Get(_period)),
        DatesMarkStart = call.Get(_mark) is { } side ? side == "start" : null,
        RollingSum = call.Get(_rollingSum),
        RollingMean = call.Get(_rollingMean),
        Absent = Parse<AbsentRule>(call.Get(_absent)),
        SuppressedBelow = call.Get(_suppressedBelow),
        Repeats = Parse<RepeatRule>(call.Get(_repeats)),
        Per = call.Get(_per),
        Table = _table.Read(call),
    };

    /// <summary>Shows what was understood even if the reading fails, since that often explains the failure.</summary>
    public static T Remarking<T>(Terminal terminal, SeriesRemarks remarks, Func<T> read)
    {
        try
        {
            return read();
        }
        finally
        {
            remarks.Notes.ToList().ForEach(terminal.Note);
            remarks.Warnings.ToList().ForEach(terminal.Warn);
        }
    }

    private SeriesKind Kind(Invocation call) => Parse<SeriesKind>(call.Get(_kind)) ?? throw new InputException(
        _kind.Name,
        "the kind of figures is not given.",
        "Give --kind new, cumulative, rate (new per 100,000), cases (a row for each) or prevalence (people ill now).");
}
