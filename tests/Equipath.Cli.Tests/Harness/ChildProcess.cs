using System.Diagnostics;
using System.Text;

namespace Equipath.Cli.Tests;

/// <summary>The tool, or another program, in a process of its own: for signals, locales and working folders.</summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);
    private readonly Process _process;
    private readonly Task<string> _output, _error;

    public ChildProcess(
        string program, IEnumerable<string> arguments, string folder, Dictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        (_output, _error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    /// <summary>The tool's assembly, which <c>dotnet</c> runs.</summary>
    public static string ToolAssembly => typeof(Application).Assembly.Location;

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public static ChildProcess StartTool(string folder, string[] arguments, Dictionary<string, string>? environment = null) =>
        new("dotnet", [ToolAssembly, .. arguments], folder, environment);

    public static Outcome RunTool(string folder, string[] arguments, Dictionary<string, string>? environment = null) =>
        Run("dotnet", [ToolAssembly, .. arguments], folder, environment);

    public static Outcome Run(string program, string[] arguments, string folder, Dictionary<string, string>? environment = null)
    {
        using var child = new ChildProcess(program, arguments, folder, environment);
        return child.Wait();
    }

    /// <summary>Waits for something that another process brings about.</summary>
    public static void Until(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(clock.Elapsed < Patience, "Gave up waiting for " + what);
        }
    }

    /// <summary>Sends a signal such as INT or KILL.</summary>
    public void Signal(string name) => Run("sh", ["-c", $"kill -{name} {Id}"], ".").Succeeded();

    public Outcome Wait()
    {
        Assert.True(_process.WaitForExit(Patience), _process.StartInfo.FileName + " did not end.");
        return new(_process.ExitCode, _output.Result, _error.Result);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
