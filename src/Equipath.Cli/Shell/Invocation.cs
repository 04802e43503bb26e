using System.CommandLine;
using Equipath.Workflows;

namespace Equipath.Cli;

/// <summary>One call of a command: the values given, the terminal, and Ctrl-C.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, Func<CancellationToken> listen)
{
    public ParseResult Parsed => parsed;

    public Terminal Terminal => terminal;

    public MessageSink Messages => new(terminal.Note, terminal.Warn);

    /// <summary>Does long work that shows its progress and that Ctrl-C cancels. Before it, Ctrl-C ends the process.</summary>
    public T WithProgress<T>(Func<IProgress<StudyProgress>, CancellationToken, T> work) =>
        terminal.WithProgress(progress => work(progress, listen()));

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Whether the user wrote the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };
}
