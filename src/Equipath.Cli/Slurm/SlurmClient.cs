using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Equipath.Cli;

/// <summary>Slurm refused, or could not be reached.</summary>
internal sealed class SlurmException(string message) : Exception(message);

/// <summary>A job, or one task of an array, that is waiting or running.</summary>
/// <param name="Id">The id of the job, or of its array.</param>
/// <param name="Task">Its index in the array; null for a plain job.</param>
/// <param name="Comment">What it was submitted with.</param>
internal sealed record QueuedJob(string Id, int? Task, string Comment);

/// <summary>Calls Slurm's own commands, without a shell.</summary>
internal static class SlurmClient
{
    /// <summary>The state of a job that has ended, and is being cleared away.</summary>
    private const string Completing = "CG";

    /// <summary>Submits a script, and gives the job's id.</summary>
    public static string Submit(string folder, IEnumerable<string> arguments) =>
        Call("sbatch", ["--parsable", .. arguments], folder).LastOrDefault()?.Split(';')[0] is [_, ..] id
            && id.All(char.IsAsciiDigit)
            ? id
            : throw new SlurmException("sbatch gave no job id. See squeue for whether it took the job.");

    /// <summary>Jobs of a name that have not ended.</summary>
    public static List<QueuedJob> Queue(string name) =>
    [
        .. from line in Call("squeue", ["--noheader", "--array", "--all", $"--name={name}", "--format=%F|%K|%t|%k"])
           let cells = line.Split('|', 4)
           where cells is [_, _, not Completing, _]
           let task = int.TryParse(cells[1], CultureInfo.InvariantCulture, out int index) ? index : (int?)null
           select new QueuedJob(cells[0], task, cells[3]),
    ];

    public static void Cancel(string id) => Call("scancel", [id]);

    private static string[] Call(string program, string[] arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's own defaults for squeue could hide our jobs, and we would submit them twice.
        foreach (string name in start.Environment.Keys.Where(key => key.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        using var process = Start(start);
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            : throw new SlurmException($"{error.Result.Trim()}\n{program} failed. Mend that, then run the same command again.");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new InputException("--slurm", $"Slurm's {start.FileName} is not on the PATH.",
                "Run this on the cluster's login node, or divide the work yourself with --shard K/N.");
        }
    }
}
