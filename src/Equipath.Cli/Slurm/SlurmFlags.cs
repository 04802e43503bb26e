using System.Collections.Immutable;
using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>What to ask of Slurm.</summary>
/// <param name="Tasks">The number of shards.</param>
/// <param name="Threads">Cores for each.</param>
/// <param name="Resources">Arguments for sbatch, for the tasks and the merge alike.</param>
internal sealed record SlurmRequest(int Tasks, int Threads, ImmutableArray<string> Resources);

/// <summary>The options that send a study to Slurm.</summary>
internal sealed class SlurmFlags
{
    private readonly Option<int?> _tasks =
        Flags.Integer("--slurm",
            "Submit a Slurm array of N shards and a merge. A second call submits what is missing.", 1, Shard.MostShards);

    private readonly (Option<string?> Option, string SbatchName)[] _resources =
    [
        (Flags.Text("--partition", "NAME", "With --slurm: the partition."), "--partition"),
        (Flags.Text("--account", "NAME", "With --slurm: the account to charge."), "--account"),
        (Flags.Text("--time", "LIMIT", "With --slurm: each task's time limit, such as 2:00:00."), "--time"),
        (Flags.Text("--memory", "SIZE", "With --slurm: each task's memory, such as 4G."), "--mem"),
    ];

    public SlurmFlags() => _resources[^1].Option.Aliases.Add("--mem");

    public IEnumerable<Option> All => [_tasks, .. _resources.Select(resource => resource.Option)];

    /// <summary>The request, or null if the study is to run here.</summary>
    public SlurmRequest? Read(Invocation call, int? threads)
    {
        var given = _resources.Where(resource => call.Has(resource.Option)).ToList();
        if (call.Get(_tasks) is { } count)
        {
            return new(count, threads ?? 1, [.. given.Select(resource => $"{resource.SbatchName}={call.Get(resource.Option)}")]);
        }

        FaultList.ThrowIfAny(
            given.Select(resource => new Fault(resource.Option.Name, "this is for Slurm.", "Add --slurm N, or leave it out.")));
        return null;
    }
}
