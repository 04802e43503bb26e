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

    public static Rule Named(string name) => All.Single(rule => rule.Name == name);
}
