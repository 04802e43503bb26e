namespace Equipath.Files;

/// <summary>
/// Sorts out the two ways in which a group can give the course of an infection: infectious_days with fatality, or recovery with
/// mortality.
/// </summary>
internal static class CourseValues
{
    private static readonly string[] InDays = ["infectious_days", "fatality"];
    private static readonly string[] InRates = ["recovery", "mortality"];

    /// <summary>Leaves each group with one pair. A whole pair under [[group]] replaces the other from elsewhere.</summary>
    public static void KeepOnePair(ReadContext context)
    {
        TomlNode shared = context.Root.Table("groups");
        var faults = new FaultList();
        foreach (GroupDraft group in context.Groups)
        {
            bool IsOwn(string key) => group.Values.GetValueOrDefault(key)?.Node is { } node && node != shared[key];
            string[] replaced = InDays.All(IsOwn) ? InRates : InRates.All(IsOwn) ? InDays : [];
            Array.ForEach(Array.FindAll(replaced, key => !IsOwn(key)), key => group.Values.Remove(key));
            if (Array.Find(InDays, group.Values.ContainsKey) is { } days
                && Array.Find(InRates, group.Values.ContainsKey) is { } rate)
            {
                faults.Add(
                    group.Values[rate].Place,
                    $"{rate} is given together with {days} ({group.Values[days].Place}).",
                    CourseChecks.GiveOnePair);
                Array.ForEach(InRates, key => group.Values.Remove(key));
                Array.ForEach(InDays, group.Spoil);
            }
        }

        context.Faults.AddRange(faults.Shown);
    }

    /// <summary>Whether a key belongs to the pair that a group does not use. One that gives neither is asked for days.</summary>
    public static bool IsOfOtherPair(string key, GroupDraft group, int format) =>
        (format == 1 || Array.Exists(InRates, group.Values.ContainsKey) ? InDays : InRates).Contains(key);

    /// <summary>Marks the groups whose transmission came from an R0, and whose infectious period is drawn without it.</summary>
    public static ScenarioDefinition FixR0(ReadContext context, ScenarioDefinition definition)
    {
        HashSet<ParameterKey> drawn = [.. definition.DrawnKeys];
        bool mixingGivesR0 = context.Root.Table("mixing")["r0"] is not null;
        bool IsFixed(GroupDraft group)
        {
            bool IsDrawn(Parameter parameter) => drawn.Contains(new(parameter)) || drawn.Contains(new(parameter, group.Name));
            return (mixingGivesR0 || group.GivesR0) && !IsDrawn(Parameter.Transmission)
                && (IsDrawn(Parameter.InfectiousDays) || IsDrawn(Parameter.Recovery) || IsDrawn(Parameter.Mortality));
        }

        return definition with
        {
            Groups = [.. definition.Groups.Zip(
                context.Groups, (group, draft) => group with { FixedR0 = draft.FixedR0 ?? IsFixed(draft) })],
        };
    }
}
