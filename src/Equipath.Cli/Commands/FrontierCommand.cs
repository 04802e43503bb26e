using System.Collections.Immutable;
using System.CommandLine;
using Equipath.Studies;

namespace Equipath.Cli;

/// <summary>The main job: what a fairer outcome costs.</summary>
internal sealed class FrontierCommand : StudyCommand
{
    private readonly Option<double[]?> _etas = Flags.Custom(
        "--eta", "X,X,...", "The weights of unfairness to plan for. By default they are spread evenly along the curve.",
        "numbers of 0 or more with commas between them and a point for decimals, such as 0,0.5,1", ParseWeights);

    public FrontierCommand()
        : base("frontier", "Show what a fairer outcome costs: a plan for each weight, beside simple policies.",
            "equipath frontier city.toml",
            "equipath frontier city.toml --eta 0,0.5,1,2 --measure gini --schedule ours.csv --out gini",
            "equipath frontier states.toml --runs 5000 --slurm 50 --time 1:00:00 --memory 4G") => AddOptions(_etas);

    protected override StudyRequest Request(Invocation call, StudyOptions options) =>
        new(StudyKind.Frontier, options with { Etas = call.Get(_etas)?.ToImmutableArray() ?? [] });

    private static double[]? ParseWeights(string text)
    {
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries);
        double[] weights = [.. parts.Select(part => Flags.ParseNumber(part, 0, double.MaxValue)).OfType<double>()];

        // "0,05" is a decimal comma, not the weights 0 and 5.
        return weights.Length == parts.Length && !parts.Any(part => part is ['0', >= '0' and <= '9', ..]) ? weights : null;
    }
}
