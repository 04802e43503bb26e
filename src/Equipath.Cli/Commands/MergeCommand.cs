using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>Joins shards into the result that one machine would have given.</summary>
internal sealed class MergeCommand : Subcommand
{
    private readonly Argument<string[]> _shards =
        Flags.Paths("SHARDS", "The folders that the --shard commands wrote to, or the shards' files.");

    private readonly Option<string?> _output =
        Flags.Text("--out", "DIR", "Where to write. By default the shards' folder if they share one, else results/merged.");

    private readonly Option<bool> _json = ResultFolder.JsonFlag();

    public MergeCommand()
        : base("merge", "Join the shards of a study into exactly the result that one machine gives.",
            "equipath merge parts", "equipath merge from-laptop from-server --out joined")
    {
        Add(_shards);
        Add(_output);
        Add(_json);
    }

    public override void Run(Invocation call)
    {
        var set = ShardSet.Merge(call.Get(_shards), call.Cancellation);
        if (set.MixesBuilds)
        {
            call.Terminal.Warn("The shards come from different builds of one version. If the code differs, so may the digits.");
        }

        string[] homes = [.. set.Files.Select(file => Path.GetDirectoryName(file) is [_, ..] home ? home : ".").Distinct()];
        string path = call.Get(_output)
            ?? (homes is [var only] && OutputFolder.IsOurs(only) ? only : Path.Combine("results", "merged"));
        using var folder = OutputFolder.Claim(path, ResultFolder.Kind);
        new ResultFolder(folder, call) { Json = call.Get(_json), Inputs = set.Files }.Publish(set.Work, set.Rows);
    }
}
