using System.CommandLine;
using Equipath.Workflows;

namespace Equipath.Cli;

/// <summary>Joins shards into the result that one machine would have given.</summary>
internal sealed class MergeCommand : Subcommand
{
    private readonly Argument<string[]> _shards =
        Flags.Paths("SHARDS", "The folders that the --shard commands wrote to, or the shards' files.");

    private readonly Option<string?> _output =
        Flags.Text("--out", "DIR", "Where to write. By default the shards' folder if they share one, else results/merged.");

    private readonly Option<bool> _json = StudyOutput.JsonFlag();
    private readonly Option<bool> _excel = Flags.Excel();

    public MergeCommand()
        : base("merge", "Join the shards of a study into exactly the result that one machine gives.",
            "equipath merge parts", "equipath merge from-laptop from-server --out joined")
    {
        Add(_shards);
        Add(_output);
        Add(_json);
        Add(_excel);
    }

    public override void Run(Invocation call)
    {
        var merge = new MergeWorkflow(call.Get(_shards), call.Messages) { Folder = call.Get(_output), Excel = call.Get(_excel) };
        StudyOutput.Print(call.Terminal, call.WithProgress(merge.Run), call.Get(_json));
    }
}
