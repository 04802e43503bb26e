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

    private const string Retry = "Mend that, then run the same command again.";

    public static int Run(string[] arguments, Terminal terminal, Func<CancellationToken> listen)
    {
        try
        {
            int code = Field.NamedBy(new FlagNames(), () => Dispatch(Parse(arguments), terminal, listen));
            terminal.Out.Flush();
            return code;
        }
        catch (Exception exception)
        {
            var (code, lines) = Explain(exception);
            terminal.Fail(lines);
            return code;
        }
    }

    private static ParseResult Parse(string[] arguments)
    {
        var root = new Command("equipath", "Plans vaccination and lockdown by group, and prices a fairer outcome.")
        {
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
        };
        foreach (var command in CommandList.Create())
        {
            root.Subcommands.Add(command);
            if (arguments.Length > 0 && arguments[0] == command.Name)
            {
                break;
            }
        }

        // A file whose name starts with @ is a file, not a list of further arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        return root.Parse(arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments, configuration);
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

    private static (int Code, string[] Lines) Explain(Exception exception) => exception switch
    {
        AggregateException { InnerException: { } first } => Explain(first),
        InputException input => (BadInput, [.. input.Faults.Select(fault => fault.ToString())]),
        OperationCanceledException => (Interrupted, ["Stopped."]),
        SlurmException => (Failure, exception.Message.Split('\n')),
        FileNotFoundException or DirectoryNotFoundException or PathTooLongException =>
            (BadInput, [$"{exception.Message} Check the path."]),
        UnauthorizedAccessException => (BadInput, [$"{exception.Message} Check that it is a file or folder that you may use."]),
        IOException => (Failure, [$"Reading or writing failed: {exception.Message}", Retry]),

        // This is how .NET reports a file that outgrows a limit on its size.
        ArgumentOutOfRangeException when exception.TargetSite?.DeclaringType == typeof(RandomAccess) =>
            (Failure, ["Writing failed: a file is larger than this disk or account allows.", Retry]),
        OutOfMemoryException => (Failure, ["There is not enough memory. Try fewer --threads, or a machine with more."]),
        _ => (Failure, ["This is a fault in Equipath. Please report it with these lines:", .. $"{exception}".Split('\n')]),
    };
}
