namespace Equipath.Sensitivity;

/// <summary>Finds the value, and perhaps the group, that a user names.</summary>
internal static class InputNames
{
    /// <summary>The sections under which a scenario file gives the keys that have none here.</summary>
    private static readonly string[] GroupSections = ["group", "groups", "mixing"];

    /// <param name="text">A key such as <c>economy.value_of_life</c>, <c>value_of_life</c> or <c>fatality:North</c>.</param>
    /// <param name="scenario">The scenario.</param>
    /// <param name="place">Where the text was given.</param>
    /// <exception cref="InputException">It names nothing, or more than one thing.</exception>
    public static (ScenarioValue Value, string? Group) Find(string text, ScenarioDefinition scenario, string place)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        string key = parts[0].Split('.', 2) is [var section, var rest] && GroupSections.Contains(section) ? rest : parts[0];
        ScenarioValue[] named = [.. ScenarioValues.All.Where(value => value.Key == key || value.Name == key)];
        if (named.Length == 0)
        {
            throw new InputException(place, $"\"{key}\" is not an input that can be varied.", Suggest(key));
        }

        ScenarioValue[] present = Array.FindAll(named, value => value.ReadAll(scenario).Any(own => own is not null));
        if (present.Length > 1)
        {
            throw new InputException(
                place,
                $"more than one input is called \"{key}\".",
                $"Give {Spelling.List([.. present.Select(value => value.Key)], "or")}.");
        }

        ScenarioValue found = present.FirstOrDefault(named[0]);
        string? group = parts.ElementAtOrDefault(1);
        if (group is not null && !scenario.Groups.Any(one => one.Name == group))
        {
            throw new InputException(
                place, $"there is no group \"{group}\".", Spelling.Suggest(group, scenario.Groups.Select(one => one.Name)));
        }

        // In format 1 a life has one value for all.
        bool isByGroup = found.IsByGroup && (scenario.Format > 1 || found.Name != "value_of_life");
        if (group is not null && scenario.Groups.Length > 1 && !isByGroup)
        {
            throw found == ScenarioValues.R0
                ? new InputException(place, "r0 is varied for the whole scenario.", $"Vary transmission_factor:{group} instead.")
                : new InputException(place, $"all groups share {found.Key}.", "Name it without a group.");
        }

        return (found, scenario.Groups.Length > 1 ? group : null);
    }

    private static string Suggest(string key) => Spelling.Suggest(
        key, ScenarioValues.All.Select(value => key.Contains('.', StringComparison.Ordinal) ? value.Key : value.Name));
}
