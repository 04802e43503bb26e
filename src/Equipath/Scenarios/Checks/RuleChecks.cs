using System.Collections.Immutable;
using static System.FormattableString;

namespace Equipath;

/// <summary>Checks the scenario's own priority rules.</summary>
internal static class RuleChecks
{
    /// <summary>The policies that every study has. A test holds this to their own list, which scenarios cannot see.</summary>
    public static readonly ImmutableArray<string> BuiltInNames =
    [
        "optimal", "uniform", "none", "by-population", "by-infections", "poorest-first", "mortality-first", "threshold-lockdown",
    ];

    public static void Run(ScenarioDefinition definition, KeyFaults faults)
    {
        HashSet<string> groups = [.. definition.Groups.Select(group => group.Name)];
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, PriorityRule rule) in definition.Rules.Index())
        {
            CheckName(Invariant($"rule[{index}].name"), rule.Name, names, faults);
            CheckPriority(Invariant($"rule[{index}].priority"), rule, groups, faults);
        }
    }

    private static void CheckName(string key, string name, HashSet<string> taken, KeyFaults faults)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl))
        {
            faults.Add(key, $"a rule's name is blank, or has a control character.", $"Give it a plain name.");
        }
        else if (BuiltInNames.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase))
        {
            faults.Add(key, $"\"{name}\" is the name of a built-in policy.", $"Give the rule another name.");
        }
        else if (!taken.Add(name.Trim()))
        {
            faults.Add(key, $"there is already a rule named \"{name}\".", $"Give each its own name.");
        }
    }

    private static void CheckPriority(string key, PriorityRule rule, HashSet<string> groups, KeyFaults faults)
    {
        if (rule.Priority.IsEmpty || rule.Priority.Any(tier => tier.IsEmpty))
        {
            faults.Add(
                key,
                $"rule \"{rule.Name}\": priority is empty, or has an empty list.",
                $"List groups from first to last, such as [[\"Old\"], [\"Adult\", \"Young\"]].");
        }

        var named = new HashSet<string>();
        foreach (string name in rule.Priority.SelectMany(tier => tier))
        {
            if (!named.Add(name))
            {
                faults.Add(key, $"rule \"{rule.Name}\" names \"{name}\" twice.", $"Give each group one place.");
            }
            else if (groups.Count > 0 && !groups.Contains(name))
            {
                faults.Add(
                    key, $"rule \"{rule.Name}\" names \"{name}\", which is no group.", $"{Spelling.Suggest(name, groups)}");
            }
        }
    }
}
