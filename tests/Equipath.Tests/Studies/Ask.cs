using System.Text.Json;

namespace Equipath.Tests.Studies;

/// <summary>Short ways to run a study in a test, and to look things up in its result.</summary>
internal static class Ask
{
    public static StudyOptions Alone { get; } = new() { Comparisons = false };

    /// <summary>The warnings that a small format-1 scenario may well have, whatever a test is about.</summary>
    public static WarningKind[] Format1Traps { get; } = [WarningKind.HorizonTooShort, WarningKind.NeedsFormat2];

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>The case study over a third of its horizon, which is about nine times as quick.</summary>
    public static ScenarioDefinition Short { get; } = Cases.ThreeIncomes with { Days = 60 };

    public static StudyResult Frontier(this ScenarioDefinition definition, StudyOptions? options = null) =>
        Study.Frontier(Scenario.Create(definition), options, cancellation: Token);

    public static StudyResult Plan(this ScenarioDefinition definition, StudyOptions? options = null) =>
        Study.Plan(Scenario.Create(definition), options, cancellation: Token);

    public static StudyResult Evaluate(this ScenarioDefinition definition, string policy, StudyOptions? options = null) =>
        Study.Evaluate(Scenario.Create(definition), policy, options ?? Alone, cancellation: Token);

    public static StudyResult Evaluate(this ScenarioDefinition definition, Schedule schedule, StudyOptions? options = null) =>
        Study.EvaluateSchedule(Scenario.Create(definition), schedule, options ?? Alone, cancellation: Token);

    public static PolicyResult First(this StudyResult result) => result.Policies[0];

    public static PolicyResult Policy(this StudyResult result, string id) => result.Policies.Single(policy => policy.Id == id);

    public static PolicyResult[] Plans(this StudyResult result) =>
        [.. result.Policies.Where(policy => policy.Kind == PolicyKind.Optimal)];

    public static Comparison Against(this PolicyResult policy, Baseline baseline) =>
        policy.Comparisons.Single(comparison => comparison.Against == baseline);

    public static IEnumerable<WarningKind> WarningKinds(this StudyResult result) =>
        result.Warnings.Select(warning => warning.Kind);

    /// <summary>Every digit of a result. It throws if any figure is not finite.</summary>
    public static string Json(this StudyResult result) => JsonSerializer.Serialize(result);

    /// <summary>The same orders on every day and in every group.</summary>
    public static Schedule Steady(this ScenarioDefinition definition, double vaccination, double lockdown)
    {
        int steps = Scenario.Create(definition).Steps;
        return new("steady", [.. definition.Groups.Select(group =>
            new GroupSchedule(group.Name, [.. Enumerable.Repeat(vaccination, steps)], [.. Enumerable.Repeat(lockdown, steps)]))]);
    }

    /// <summary>Copies of the case study's middle group, from poor and frail to rich and hardy.</summary>
    public static ScenarioDefinition WithGroups(this ScenarioDefinition definition, int count) => definition with
    {
        Groups = [.. Enumerable.Range(0, count).Select(j => Cases.ThreeIncomes.Groups[1] with
        {
            Name = $"G{j}",
            Output = 0.6 + (double)j / count,
            Mortality = 0.05 - 0.02 * j / count,
            Transmission = 0.3 - 0.1 * j / count,
        })],
    };
}
