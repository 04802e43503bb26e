using System.Globalization;

namespace Equipath.Cli.Tests;

/// <summary>How a command ended, and what it printed.</summary>
internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    public Outcome Succeeded() => Ended(0);

    /// <summary>Asserts exit code 2, no stack trace, and a message with each of these parts.</summary>
    public Outcome Refused(params string[] parts) => Ended(2, parts);

    public Outcome Ended(int exitCode, params string[] parts)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}.\n{Out}\n{Error}");
        Assert.DoesNotContain("   at ", Error);
        Assert.All(parts, part => Assert.True(Error.Contains(part, StringComparison.Ordinal), $"No \"{part}\" in:\n{Error}"));
        return this;
    }
}

/// <summary>Runs the tool in the test's process. Tests share a working folder, so give absolute paths.</summary>
internal static class Tool
{
    public static Outcome Run(params string[] arguments) => RunUntil(arguments, TestContext.Current.CancellationToken);

    public static Outcome RunInCulture(string culture, params string[] arguments)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        try
        {
            return Run(arguments);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    public static Outcome RunUntil(string[] arguments, CancellationToken cancellation)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var terminal = new Terminal(output, error, () => false);
        int code = Application.Run(arguments, terminal, () => cancellation);
        return new(code, output.ToString(), error.ToString());
    }
}
