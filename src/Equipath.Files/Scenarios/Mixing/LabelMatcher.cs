using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Joins the labels of a mixing file to the groups, and keeps those that match none.</summary>
internal sealed class LabelMatcher
{
    private readonly Reading reading;
    private readonly TomlNode node;
    private readonly GroupLabels labels;
    private readonly NameIndex<GroupDraft> merged;
    private readonly List<(AgeBand Band, GroupDraft Group)> ages;
    private readonly OrderedDictionary<string, string> unmatched = [];

    public LabelMatcher(Reading reading, TomlNode node)
    {
        (this.reading, this.node) = (reading, node);
        labels = new GroupLabels(reading.Groups);
        FaultList.ThrowIfAny(node.Items("merge").Where(entry => labels.FindWhole(entry.Key) is null).Select(entry =>
            new Fault(reading.Place(entry), $"mixing.merge names \"{entry.Key}\", which is no group.", labels.Suggest(entry.Key))));
        merged = new(node.Items("merge").SelectMany(entry =>
            node.Table("merge").Texts(entry.Key)!.Select(label => ((string?)label, labels.FindWhole(entry.Key)!))));
        ages = [.. reading.Groups.Select(group => (Band: AgeBand.Parse(group.Name)!, group)).TakeWhile(pair => pair.Band is not null)];
        if (ages.Count < reading.Groups.Count || ages.TrueForAll(pair => pair.Band.First == pair.Band.Last))
        {
            ages.Clear();
        }
    }

    /// <summary>Whether a label is a whole group, rather than something inside one.</summary>
    public bool IsWhole(string label) => labels.FindWhole(label) is not null || merged.Find(label) is not null
        || ages.Exists(pair => pair.Band == AgeBand.Parse(label));

    /// <summary>The group that a label names or lies within.</summary>
    public GroupDraft? Find(string label, Func<string> place)
    {
        GroupDraft? group = merged.Find(label) ?? labels.Find(label)
            ?? (ages.Count > 0 && AgeBand.Parse(label) is { } age ? ages.Find(pair => pair.Band.Contains(age)).Group : null);
        if (group is null && !unmatched.ContainsKey(label))
        {
            unmatched.Add(label, place());
        }

        return group;
    }

    /// <summary>A fault for each label that matched nothing, unless the scenario says to leave them out.</summary>
    public List<Fault> Unmatched()
    {
        if (node.Boolean("ignore_unmatched") == true)
        {
            reading.Notes.AddRange(unmatched.Count == 0 ? [] : [Invariant($"The mixing leaves out {Spelling.List(unmatched.Keys)}.")]);
            return [];
        }

        return FaultList.Shorten(unmatched.Select((entry, rank) => new Fault(
            entry.Value,
            $"\"{entry.Key}\" matches no group's name or code.",
            rank > FaultList.MostShown ? ""
                : labels.Suggest(entry.Key) + (rank > 0 ? "" : " Labels can also be summed with mixing.merge, or left out with ignore_unmatched = true."))));
    }
}
