using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>The option of every command that reads dates from a table.</summary>
internal sealed class DateOrderFlag
{
    public Option<string?> Option { get; } =
        Flags.Choice("--date-order", "The order of day, month and year, if the dates cannot tell.", "dmy", "mdy", "ymd");

    public DateOrder? Read(Invocation call) => call.Get(Option) switch
    {
        "dmy" => DateOrder.DayFirst,
        "mdy" => DateOrder.MonthFirst,
        "ymd" => DateOrder.YearFirst,
        _ => null,
    };
}
