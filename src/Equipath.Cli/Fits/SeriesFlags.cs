using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>The options that say how to read a series, which tidy, fit and backtest share.</summary>
internal sealed class SeriesFlags
{
    public static readonly string[] Kinds = ["new", "cumulative", "rate", "prevalence"];

    private readonly Option<string?> kind = Flags.Choice(
        "--kind",
        "What the figures are: new counts, running totals, new counts per 100,000, or people ill now. Required.",
        Kinds);

    private readonly Option<string?> date = Flags.Text(
        "--date", "COL", "The column of dates, or YEAR,MONTH,DAY or YEAR,WEEK columns.");
    private readonly Option<string?> group = Flags.Text(
        "--group", "COL", "The column that names the groups. Rows of one group are added up.");
    private readonly Option<string[]> where = Flags.Texts(
        "--where", "COL=VALUE", "Keep only these rows; != drops them, | lists values, * is any text.");
    private readonly Option<string[]> exclude = Flags.Texts(
        "--exclude", "GROUP", "Leave out a group, such as a total; * is any text.");
    private readonly Option<DateOnly?> until = Flags.Date("--until", "Read nothing later than this day.");
    private readonly DateOrderFlag order = new();

    private readonly Option<string?> period = Flags.Choice(
        "--period",
        "What a new count covers; uneven is all days since the date before. By default, settled from the dates.",
        "day",
        "week",
        "month",
        "uneven");

    private readonly Option<string?> mark = Flags.Choice(
        "--dates-mark", "Whether a date starts or ends its period. By default it ends it.", "start", "end");
    private readonly Option<string?> repeats = Flags.Choice(
        "--repeats", "Add up all rows of one group and date, or keep the last.", "sum", "last");
    private readonly Option<double?> per = Flags.Number("--per", "The figures are rates per this many people.", least: 1);
    private readonly TableFlags table = new();

    /// <summary>Adds them to a command, with its own options for the columns of figures among the first.</summary>
    public void AddTo(Command command, params Option[] values)
    {
        Option[] options =
        [
            kind, date, group, .. values, where, exclude, until, order.Option, period, mark, repeats, per, .. table.All,
        ];
        Array.ForEach(options, command.Add);
    }

    public static T? Parse<T>(string? choice)
        where T : struct, Enum => choice is null ? null : Enum.Parse<T>(choice, ignoreCase: true);

    public SeriesOptions Read(Invocation call, string? value) => new(Kind(call))
    {
        Date = call.Get(date),
        Group = call.Get(group),
        Value = value,
        Filters = [.. (call.Get(where) ?? []).Select(filter => RowFilter.Parse(filter, where.Name))],
        Exclude = [.. (call.Get(exclude) ?? []).SelectMany(names => names.Split('|')).Select(TableRow.Clean)],
        Until = call.Get(until),
        DateOrder = order.Read(call),
        Period = Parse<CountPeriod>(call.Get(period)),
        DatesMarkStart = call.Get(mark) is { } side ? side == "start" : null,
        Repeats = Parse<RepeatRule>(call.Get(repeats)),
        Per = call.Get(per),
        Table = table.Read(call),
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

    private SeriesKind Kind(Invocation call) => Parse<SeriesKind>(call.Get(kind)) ?? throw new InputException(
        kind.Name,
        "the kind of figures is not given.",
        "Give --kind new, cumulative, rate (new per 100,000) or prevalence (people ill now).");
}
