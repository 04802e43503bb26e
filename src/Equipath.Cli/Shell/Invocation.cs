using System.CommandLine;

namespace Equipath.Cli;

/// <summary>One call of a command: the values given, the terminal, and Ctrl-C.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, Func<CancellationToken> listen)
{
    public ParseResult Parsed => parsed;

    public Terminal Terminal => terminal;

    /// <summary>Cancelled by Ctrl-C. Until a command asks for this, Ctrl-C simply ends the process.</summary>
    public CancellationToken Cancellation => listen();

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Whether the user wrote the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };
}
