using System.Collections.Immutable;
using System.Globalization;
using Equipath.Rules;

namespace Equipath.Studies;

/// <summary>Every choice that a study makes before its runs. With this and the request, any run can be made anywhere.</summary>
internal sealed record StudyDesign(
    StudyKind Kind, long Seed, int Runs, SolverKind Solver, int? Samples, ImmutableArray<PolicyDesign> Policies);

/// <summary>One policy of a study.</summary>
/// <param name="Id">Unique in the study.</param>
/// <param name="Kind">What sort of policy it is.</param>
/// <param name="Eta">The weight of unfairness in its objective.</param>
/// <param name="Setting">For a simple rule, the setting that was chosen.</param>
/// <param name="Schedule">For a schedule, its place among those of the options.</param>
internal sealed record PolicyDesign(string Id, PolicyKind Kind, double Eta, RuleSetting? Setting = null, int? Schedule = null)
{
    public const string OptimalName = "optimal", UniformName = "uniform", NoneName = "none";

    public static PolicyDesign Optimal(double eta) =>
        new(string.Create(CultureInfo.InvariantCulture, $"{OptimalName}-{Math.Abs(eta)}"), PolicyKind.Optimal, Math.Abs(eta));

    public static PolicyDesign OfSchedule(int index, double eta) =>
        new($"schedule-{index + 1}", PolicyKind.Schedule, eta, null, index);

    /// <summary>What can be evaluated by name: <see cref="Study.PolicyNames"/>, then the scenario's own rules.</summary>
    public static IEnumerable<string> NamesIn(ScenarioDefinition scenario) =>
        Study.PolicyNames.Concat(scenario.Rules.Select(rule => rule.Name));

    /// <summary>The policy of one of those names. A rule has yet to be given its setting.</summary>
    public static PolicyDesign Named(ScenarioDefinition scenario, string name, double eta) => name switch
    {
        OptimalName => Optimal(eta),
        UniformName => new(name, PolicyKind.Uniform, eta),
        NoneName => new(name, PolicyKind.None, eta),
        _ => new(SimpleRules.Of(scenario).Single(rule => rule.Name == name).Id, PolicyKind.Rule, eta),
    };

    public bool HasSolver() => Kind is PolicyKind.Optimal or PolicyKind.Uniform;

    public bool IsCheapest() => Kind == PolicyKind.Optimal && Eta == 0;
}
