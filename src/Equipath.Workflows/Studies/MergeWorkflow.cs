using Equipath.Files;

namespace Equipath.Workflows;

/// <summary>Joins shards into the finished folder that one machine would have written.</summary>
/// <param name="shards">The shards' files, or folders that hold them.</param>
/// <param name="messages">Takes warnings.</param>
internal sealed class MergeWorkflow(IReadOnlyList<string> shards, MessageSink messages)
{
    /// <summary>By default the shards' folder if they share one, and otherwise results/merged.</summary>
    public string? Folder { get; init; }

    /// <summary>Whether CSV files start with a byte-order mark.</summary>
    public bool Excel { get; init; }

    public FinishedStudy Run(IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        var set = ShardSet.Merge(shards, cancellation);
        if (set.MixesBuilds)
        {
            messages.Warn("The shards come from different builds of Equipath, which may have planned differently.");
        }

        using var folder = OutputFolder.Claim(Folder ?? DefaultFolder(set), StudyFiles.Kind, Excel);
        return new StudyFiles(folder, cancellation).Publish(set.Runs, set.Rows, keep: set.Files, progress);
    }

    private static string DefaultFolder(ShardSet set)
    {
        string[] folders = [.. set.Files.Select(file => Path.GetDirectoryName(file) is [_, ..] folder ? folder : ".").Distinct()];
        return folders is [var only] && OutputFolder.IsOurs(only) ? only : Path.Combine("results", "merged");
    }
}
