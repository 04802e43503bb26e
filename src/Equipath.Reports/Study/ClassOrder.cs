using System.Collections.Immutable;

namespace Equipath.Reports;

/// <summary>
/// A result lists classes in order of first appearance. That order is arbitrary when the groups are not sorted by class, as in
/// a list of counties with poverty bands. The report then lists the classes poorest first, to match their scale of colours.
/// </summary>
internal static class ClassOrder
{
    public static StudyResult Apply(StudyResult result, ScenarioDefinition definition)
    {
        var groups = definition.Groups;
        var classes = result.Policies[0].Classes;
        int stretches = 1 + groups.Zip(groups.Skip(1)).Count(pair => pair.First.Class != pair.Second.Class);
        if (stretches <= classes.Length || classes.IsEmpty)
        {
            return result;
        }

        var members = groups.ToLookup(group => group.Class);
        int[] order =
        [
            .. Enumerable.Range(0, classes.Length).OrderBy(index => members[classes[index].Name]
                .Sum(group => group.Population * (group.Income ?? group.Output)) / classes[index].Population),
        ];
        var policies = result.Policies.Select(policy => policy with
        {
            Classes = Sorted(policy.Classes),
            Comparisons = [.. policy.Comparisons.Select(comparison => comparison with { Classes = Sorted(comparison.Classes) })],
        });
        return result with { Policies = [.. policies] };

        ImmutableArray<T> Sorted<T>(ImmutableArray<T> items) => items.IsEmpty ? items : [.. order.Select(index => items[index])];
    }
}
