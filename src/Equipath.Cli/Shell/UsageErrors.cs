using System.CommandLine;

namespace Equipath.Cli;

/// <summary>Says what is wrong with a command line.</summary>
internal static class UsageErrors
{
    public static string[] Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string help = command is Subcommand ? $"equipath {command.Name} --help" : "equipath --help";
        return [.. parsed.Errors.Select(error => error.Message).Distinct(), $"See {help}."];
    }
}
