namespace Equipath.Files;

/// <summary>Joins the labels of a mixing file to the groups, and keeps those that match none.</summary>
internal sealed class LabelMatcher
{
    private const string OtherCures = " Labels can also be summed with mixing.merge, or left out with ignore_unmatched = true.";

    private readonly ReadContext reading;
    private readonly TomlNode node;
    private readonly GroupLabels labels;
    private readonly NameIndex<GroupDraft> merged = new();

    /// <summary>Empty unless every group is named by age, and one at least by a band of ages.</summary>
    private readonly List<(AgeBand Band, GroupDraft Group)> ages = [];

    /// <summary>Each with the place where it first appears.</summary>
    private readonly OrderedDictionary<string, string> unmatched = [];

    public LabelMatcher(ReadContext reading, TomlNode node)
    {
        (this.reading, this.node, labels) = (reading, node, new GroupLabels(reading.Groups));
        foreach (TomlNode entry in node.Items("merge"))
        {
            GroupDraft group = labels.FindWhole(entry.Key)
                ?? throw reading.Stop(entry, $"there is no group \"{entry.Key}\" to merge into.", labels.Suggest(entry.Key));
            node.Table("merge").Texts(entry.Key)!.ForEach(label => merged.Add(label, group));
        }

        if (reading.Groups.TrueForAll(group => AgeBand.Parse(group.Name) is not null))
        {
            var bands = reading.Groups.ConvertAll(group => (Band: AgeBand.Parse(group.Name)!, group));
            ages = bands.Exists(pair => pair.Band.First < pair.Band.Last) ? bands : [];
        }
    }

    /// <summary>Whether a label is a whole group, rather than something inside one.</summary>
    public bool IsWhole(string label) =>
        (labels.FindWhole(label) ?? merged.Find(label)) is not null || ages.Exists(pair => pair.Band == AgeBand.Parse(label));

    /// <summary>The group that a label names or lies within.</summary>
    public GroupDraft? Find(string label, string place)
    {
        GroupDraft? group = merged.Find(label) ?? labels.Find(label);
        if (group is null && ages.Count > 0 && AgeBand.Parse(label) is { } age)
        {
            group = ages.Find(pair => pair.Band.Contains(age)).Group;
        }

        if (group is null)
        {
            unmatched.TryAdd(label, place);
        }

        return group;
    }

    /// <summary>Refuses the labels that matched nothing, unless they are to be left out, along with other faults.</summary>
    public void ThrowIfAny(FaultList others)
    {
        var faults = new FaultList();
        if (node.Boolean("ignore_unmatched") != true)
        {
            foreach ((string label, string place) in unmatched)
            {
                string cure = faults.IsFull ? "" : labels.Suggest(label) + (unmatched.IndexOf(label) == 0 ? OtherCures : "");
                faults.Add(place, $"\"{label}\" matches no group's name or code.", cure);
            }
        }
        else if (unmatched.Count > 0)
        {
            reading.Notes.Add($"The mixing leaves out {Spelling.List(unmatched.Keys)}.");
        }

        if (faults.Shown.Concat(others.Shown).ToList() is [_, ..] all)
        {
            throw new InputException([.. all]);
        }
    }
}
