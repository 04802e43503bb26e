using System.CommandLine;
using System.CommandLine.Parsing;

namespace Equipath.Cli;

/// <summary>Says what is wrong with a command line.</summary>
internal static class UsageErrors
{
    public static string[] Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string help = command is Subcommand ? $"equipath {command.Name} --help" : "equipath --help";
        string[] names = command is Subcommand
            ? [.. command.Options.Select(option => option.Name)]
            : [.. command.Subcommands.Select(subcommand => subcommand.Name)];
        string[] unknown = command is Subcommand
            ? [.. parsed.Tokens.Where(token => token is { Type: TokenType.Argument, Value: ['-', '-', ..] })
                .Select(token => token.Value.Split('=')[0]).Except(names)]
            : [.. parsed.UnmatchedTokens.Take(1)];

        // After a misspelt name the parser's own errors are about the wrong thing.
        string kind = command is Subcommand ? "option" : "command";
        var lines = unknown.Length > 0
            ? unknown.Select(name => $"{name}: there is no such {kind}.{Nearest(name, names)}")
            : parsed.Errors.Select(Message).Distinct();
        return [.. lines, $"See {help}."];
    }

    private static string Message(ParseError error) =>
        error.SymbolResult is ArgumentResult { Tokens: [], Parent: CommandResult } absent
            ? $"{absent.Argument.Name} is missing. {absent.Argument.Description}"
            : error.Message;

    private static string Nearest(string name, string[] names) =>
        Spelling.Nearest(name, names) is [_, ..] nearest ? $" Did you mean {string.Join(" or ", nearest)}?" : "";
}
