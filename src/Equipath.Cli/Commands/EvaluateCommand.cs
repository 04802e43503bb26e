using System.CommandLine;
using Equipath.Studies;

namespace Equipath.Cli;

/// <summary>Scores a named policy, or the user's own schedule.</summary>
internal sealed class EvaluateCommand : StudyCommand
{
    private readonly Option<string?> _policy = Flags.Text("--policy", "NAME", "The policy to score.");

    private readonly Option<double?> _eta =
        Flags.Number("--eta", "The weight of unfairness against cost. By default, the scenario's.");

    public EvaluateCommand()
        : base("evaluate", "Score a named policy, or a schedule of your own.",
            "equipath evaluate city.toml --policy poorest-first",
            "equipath evaluate city.toml --schedule ours.csv")
    {
        _policy.Description = $"The policy to score: {string.Join(", ", Study.PolicyNames)}, or a [[rule]].";
        AddOptions(_policy, _eta);
    }

    protected override StudyRequest Request(Invocation call, StudyOptions options) =>
        new(StudyKind.Evaluate, options with { Eta = call.Get(_eta) }, call.Get(_policy)?.ToLowerInvariant());
}
