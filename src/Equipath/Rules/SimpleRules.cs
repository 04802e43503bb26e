using System.Collections.Immutable;

namespace Equipath.Rules;

/// <summary>The simple rules that every study is compared with.</summary>
internal static class SimpleRules
{
    public static ImmutableArray<Rule> All { get; } =
    [
        new ByPopulation(),
        new ByInfections(),
        new PoorestFirst(),
        new MortalityFirst(),
        new ThresholdLockdown(),
    ];

    /// <summary>The built-in rules, then the scenario's own.</summary>
    public static IEnumerable<Rule> Of(ScenarioDefinition definition) =>
        All.Concat(definition.Rules.Select((rule, place) => new ByPriority(rule, place)));

    public static Rule WithId(ScenarioDefinition definition, string id) => Of(definition).Single(rule => rule.Id == id);
}
