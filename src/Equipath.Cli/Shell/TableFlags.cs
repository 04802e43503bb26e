using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>The options of every command that reads a table: what the file cannot always say for itself.</summary>
internal sealed class TableFlags
{
    private readonly Option<string?> _mark =
        Flags.Choice("--decimal", "The decimal mark of a table whose numbers leave it in doubt.", "point", "comma");

    private readonly Option<string?> _sheet = Flags.Text("--sheet", "NAME", "The sheet of a workbook that holds the table.");

    public Option[] All => [_mark, _sheet];

    public TableOptions Read(Invocation call) => new()
    {
        Decimal = call.Get(_mark) is { } name ? Enum.Parse<DecimalMark>(name, ignoreCase: true) : null,
        Sheet = call.Get(_sheet),
    };
}
