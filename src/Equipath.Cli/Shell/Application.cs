using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Equipath.Cli;

/// <summary>Parses a command line, runs the command, and turns what goes wrong into a message and an exit code.</summary>
internal static class Application
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static int Run(string[] arguments, Terminal terminal, Func<CancellationToken> listen)
    {
        try
        {
            int code = Dispatch(Parse(arguments), terminal, listen);
            terminal.Out.Flush();
            return code;
        }
        catch (Exception exception) when (Explain(exception) is (int code, string[] lines))
        {
            terminal.Fail(lines);
            return code;
        }
    }

    public static ParseResult Parse(IReadOnlyList<string> arguments)
    {
        var root = new Command("equipath", "Plans vaccination and lockdown by group, and prices a fairer outcome.")
        {
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
        };
        foreach (var command in CommandList.Create())
        {
            root.Subcommands.Add(command);
        }

        // A file whose name starts with @ is a file, not a list of further arguments.
        return root.Parse(arguments.Count == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
    }

    private static int Dispatch(ParseResult parsed, Terminal terminal, Func<CancellationToken> listen)
    {
        if (parsed.Action is not (null or ParseErrorAction))
        {
            return parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }

        if (parsed.Errors.Count > 0 || parsed.CommandResult.Command is not Subcommand command)
        {
            terminal.Fail(UsageErrors.Describe(parsed));
            return BadInput;
        }

        command.Run(new Invocation(parsed, terminal, listen));
        return Success;
    }

    private static (int Code, string[] Lines)? Explain(Exception exception) => exception switch
    {
        AggregateException { InnerException: { } first } => Explain(first),
        InputException input => (BadInput, [.. input.Faults.Select(fault => fault.ToString())]),
        OperationCanceledException => (Interrupted, ["Stopped."]),
        SlurmException => (Failure, exception.Message.Split('\n')),
        FileNotFoundException or DirectoryNotFoundException or PathTooLongException => (BadInput, [$"{exception.Message} Check the path."]),
        UnauthorizedAccessException => (BadInput, [$"{exception.Message} Check that it is a file or folder that you may use."]),
        IOException => (Failure, [$"Reading or writing failed: {exception.Message}", "Mend that, then run the same command again."]),
        OutOfMemoryException => (Failure, ["There is not enough memory. Try fewer --threads, or a machine with more."]),
        _ => null,
    };
}
