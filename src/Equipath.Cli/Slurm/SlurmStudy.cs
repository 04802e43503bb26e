using System.Security.Cryptography;
using System.Text;
using Equipath.Files;
using static System.FormattableString;

namespace Equipath.Cli;

/// <summary>
/// Submits the shards of a study that are neither finished nor in the queue, and a merge that follows them. It keeps no
/// record of its own: the folder says what is finished, and Slurm says what is under way.
/// </summary>
internal sealed class SlurmStudy(Scenario scenario, StudySpec spec, string path, SlurmRequest request)
{
    private readonly string _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private string Jobs => Path.Combine(_folder, PartFiles.JobFolderName(spec.Id));

    private string Comment => Invariant($"{spec.Id}/{request.Tasks}");

    public void Submit(Terminal terminal, bool json)
    {
        // The queue is read first: a task that ends in between is then seen in one place or the other.
        string name = "equipath-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(_folder)), 0, 4);
        SlurmClient.Queue(name);
        using var shared = OutputFolder.Share(path, ResultFolder.Kind);
        using var turn = FileLock.Take(Path.Combine(_folder, OutputFolder.WorkName, "slurm.lock"), CancellationToken.None);
        var queue = SlurmClient.Queue(name);
        if (queue.Exists(job => job.Comment != Comment))
        {
            throw new InputException(path, "Slurm still has jobs of another study, or another number of shards, for this folder.",
                $"Wait for them, end them with scancel --name={name}, or give another --out.");
        }

        bool done = SummaryJson.StudyIn(_folder) == spec.Id;
        var queued = queue.Select(job => job.Task).OfType<int>().ToHashSet();
        int[] missing = done ? [] : [.. Enumerable.Range(1, request.Tasks).Where(task => !queued.Contains(task) && !IsFinished(task))];
        string? array = null, merge = queue.Find(job => job.Task is null)?.Id;
        if (!done && (missing.Length > 0 || merge is null))
        {
            WriteScripts();
            array = missing.Length == 0 ? null : Submit(name, "task.sh", "shard-%a-job-%A.log",
                [$"--array={Shard.Ranges(missing)}", Invariant($"--cpus-per-task={request.Threads}")]);
            if (merge is not null)
            {
                SlurmClient.Cancel(merge);
            }

            // After any end, not only success: the merge then names what is missing, instead of waiting for ever.
            string[] after = [.. queue.Where(job => job.Task is not null).Select(job => job.Id).Append(array).OfType<string>().Distinct()];
            merge = Submit(name, "merge.sh", "merge-job-%j.log", after.Length == 0 ? [] : [$"--dependency=afterany:{string.Join(':', after)}"]);
        }

        if (json)
        {
            ResultFolder.PrintJson(terminal, new { StoredJson.Format, Study = spec.Id, Done = done, Submitted = missing, ArrayJob = array, MergeJob = merge });
        }
        else if (done)
        {
            terminal.Line("The study is finished, so nothing was submitted.");
            terminal.Line($"Report: {Path.Combine(path, ResultFolder.ReportName)}");
        }
        else
        {
            terminal.Line(Invariant($"Of {request.Tasks} shards, {request.Tasks - queued.Count - missing.Length} are finished and {queued.Count} were in the queue."));
            terminal.Line(array is null ? "No shard was submitted." : $"Submitted shards {Shard.Ranges(missing)} as job {array}.");
            terminal.Line($"Job {merge} will merge them into {path}. If a task fails, run this command again.");
            terminal.Line($"Watch: squeue --name={name}");
            terminal.Line($"Logs: {Path.Combine(path, Path.GetFileName(Jobs))}");
        }
    }

    /// <summary>The words that start this same program.</summary>
    private static string[] Self() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SlurmStudy).Assembly.Location]
        : [Environment.ProcessPath!];

    private bool IsFinished(int task) => new ResumableStudy(scenario, spec, new(task, request.Tasks), _folder) { Note = _ => { } }.IsFinished();

    /// <summary>Tasks read copies of the inputs, so that editing the originals cannot change a study that is in the queue.</summary>
    private void WriteScripts()
    {
        Recipe.WriteInputs(spec, scenario, name => Path.Combine(Jobs, name));
        string start = $"#!/bin/sh\ncd {ShellWords.Quote(Jobs)} || exit\nexec {ShellWords.Join(Self())}", target = ShellWords.Quote(_folder);
        AtomicFile.WriteText(Path.Combine(Jobs, "task.sh"), Invariant(
            $"{start} {ShellWords.Join(spec.Arguments)} --threads {request.Threads} --shard \"$SLURM_ARRAY_TASK_ID/{request.Tasks}\" --out {target}\n"));
        AtomicFile.WriteText(Path.Combine(Jobs, "merge.sh"), Invariant($"{start} merge {target}/shard-*-of-{request.Tasks}.part --out {target}\n"));
    }

    private string Submit(string name, string script, string log, string[] own)
    {
        // In a log's path Slurm reads % as a pattern, and a backslash as the end of all patterns.
        string output = Jobs.Contains('\\')
            ? Path.Combine(Jobs.Replace(@"\", @"\\", StringComparison.Ordinal), Path.ChangeExtension(script, "log"))
            : Path.Combine(Jobs.Replace("%", "%%", StringComparison.Ordinal), log);
        return SlurmClient.Submit(Jobs,
            [$"--job-name={name}", $"--comment={Comment}", $"--output={output}", "--open-mode=append", .. request.Resources, .. own, script]);
    }
}
