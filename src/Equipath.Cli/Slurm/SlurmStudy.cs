using System.Security.Cryptography;
using System.Text;
using Equipath.Files;
using Equipath.Workflows;
using static System.FormattableString;

namespace Equipath.Cli;

/// <summary>
/// Submits the shards of a study that are neither finished nor in the queue, and a merge that follows them. It keeps no
/// record of its own: the folder says what is finished, and Slurm says what is under way.
/// </summary>
internal sealed class SlurmStudy(StudyWorkflow study, SlurmRequest request)
{
    private readonly string _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(study.Inputs.Folder));

    private string GivenFolder => study.Inputs.Folder;

    private string Jobs => Path.Combine(_folder, ShardFiles.JobFolderName(study.Spec.Id));

    private string Comment => Invariant($"{study.Spec.Id}/{request.Tasks}");

    private string JobName => "equipath-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(_folder)), 0, 4);

    public void Submit(Terminal terminal, bool json)
    {
        // Without a Slurm to talk to, no folder is made.
        SlurmClient.Queue(JobName);
        using var shared = OutputFolder.Share(GivenFolder, StudyFiles.Kind);
        using var turn = FileLock.Take(Path.Combine(_folder, OutputFolder.WorkName, "slurm.lock"), CancellationToken.None);

        // The queue is read before the folder, so that a task that ends in between is seen in one or the other.
        var queue = SlurmClient.Queue(JobName);
        if (queue.Exists(job => job.Comment != Comment))
        {
            throw new InputException(
                GivenFolder,
                "Slurm still has jobs of another study, or another number of shards, for this folder.",
                $"Wait for them, end them with scancel --name={JobName}, or give another --out.");
        }

        var submission = SummaryJson.StudyIn(_folder) == study.Spec.Id
            ? new(StoredJson.Format, study.Spec.Id, Done: true, [])
            : SubmitMissing(queue);
        if (json)
        {
            terminal.Json(submission);
        }
        else
        {
            Print(terminal, submission, queued: queue.Count(job => job.Task is not null));
        }
    }

    /// <summary>The words that start this same program.</summary>
    private static string[] Self() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SlurmStudy).Assembly.Location]
        : [Environment.ProcessPath!];

    private Submission SubmitMissing(List<QueuedJob> queue)
    {
        var queued = queue.Select(job => job.Task).OfType<int>().ToHashSet();
        int[] missing = [.. Enumerable.Range(1, request.Tasks).Where(task => !queued.Contains(task) && !IsFinished(task))];
        string? waiting = queue.Find(job => job.Task is null)?.Id;
        var submission = new Submission(StoredJson.Format, study.Spec.Id, Done: false, missing, MergeJob: waiting);
        if (missing.Length == 0 && waiting is not null)
        {
            return submission;
        }

        WriteScripts();
        string? array = missing.Length == 0 ? null : Submit("task.sh", "shard-%a-job-%A.log",
            [$"--array={Shard.Ranges(missing)}", Invariant($"--cpus-per-task={request.Threads}")]);
        if (waiting is not null)
        {
            SlurmClient.Cancel(waiting);
        }

        // The merge starts even if a task fails. It then names the missing shards, instead of waiting for ever.
        var arrays = queue.Where(job => job.Task is not null).Select(job => job.Id).Append(array).OfType<string>();
        string after = string.Join(':', arrays.Distinct());
        string merge = Submit("merge.sh", "merge-job-%j.log", after.Length == 0 ? [] : [$"--dependency=afterany:{after}"]);
        return submission with { ArrayJob = array, MergeJob = merge };
    }

    private bool IsFinished(int task) => study.IsFinished(new Shard(task, request.Tasks));

    /// <summary>Tasks read copies of the inputs, so that editing the originals cannot change a queued study.</summary>
    private void WriteScripts()
    {
        StudyFiles.CopyInputs(study.Spec, study.Scenario, name => Path.Combine(Jobs, name));
        string target = ShellWords.Quote(_folder);
        string shard = Invariant($"--threads {request.Threads} --shard \"$SLURM_ARRAY_TASK_ID/{request.Tasks}\"");
        Write("task.sh", $"{ShellWords.Join(study.Spec.Arguments)} {shard}");
        Write("merge.sh", Invariant($"merge {target}/shard-*-of-{request.Tasks}.part") + (study.Inputs.Excel ? " --excel" : ""));

        void Write(string name, string arguments) => AtomicFile.WriteText(Path.Combine(Jobs, name),
            $"#!/bin/sh\ncd {ShellWords.Quote(Jobs)} || exit\nexec {ShellWords.Join(Self())} {arguments} --out {target}\n");
    }

    private string Submit(string script, string log, string[] own)
    {
        // In a log's path Slurm reads % as a pattern, and a backslash as the end of all patterns.
        string output = Jobs.Contains('\\')
            ? Path.Combine(Jobs.Replace(@"\", @"\\", StringComparison.Ordinal), Path.ChangeExtension(script, "log"))
            : Path.Combine(Jobs.Replace("%", "%%", StringComparison.Ordinal), log);
        string[] names = [$"--job-name={JobName}", $"--comment={Comment}", $"--output={output}", "--open-mode=append"];
        return SlurmClient.Submit(Jobs, [.. names, .. request.Resources, .. own, script]);
    }

    private void Print(Terminal terminal, Submission submission, int queued)
    {
        if (submission.Done)
        {
            terminal.Line("The study is finished, so nothing was submitted.");
            terminal.Line($"Report: {Path.Combine(GivenFolder, StudyFiles.ReportName)}");
            return;
        }

        int finished = request.Tasks - queued - submission.Submitted.Length;
        terminal.Line(Invariant($"Shards: {request.Tasks}, of which finished: {finished}, in the queue already: {queued}."));
        terminal.Line(submission.ArrayJob is null
            ? "No shard was submitted."
            : $"Submitted {Shard.Ranges(submission.Submitted)} as job {submission.ArrayJob}.");
        terminal.Line($"Job {submission.MergeJob} will merge them into {GivenFolder}. If a task fails, run this command again.");
        terminal.Line($"Watch: squeue --name={JobName}");
        terminal.Line($"Logs: {Path.Combine(GivenFolder, Path.GetFileName(Jobs))}");
    }

    private sealed record Submission(
        int Format, string Study, bool Done, int[] Submitted, string? ArrayJob = null, string? MergeJob = null);
}
