namespace Equipath.Files;

/// <summary>Finds the group that a label in another file stands for.</summary>
internal sealed class GroupLabels
{
    private readonly NameIndex<GroupDraft> _names = new();
    private readonly NameIndex<GroupDraft> _codes = new();
    private readonly NameIndex<GroupDraft> _all = new();

    public GroupLabels(List<GroupDraft> groups)
    {
        foreach (GroupDraft group in groups)
        {
            _names.Add(group.Name, group);
            _codes.Add(group.Code, group);
            _all.Add(group.Name, group);
            _all.Add(group.Code, group);
            foreach (GroupPart part in group.Parts)
            {
                _all.Add(part.Name, group);
                _all.Add(part.Code, group);
            }
        }
    }

    /// <summary>By the group's own name or code.</summary>
    public GroupDraft? FindWhole(string label) =>
        _names.FindClosely(label) ?? _codes.FindClosely(label)
        ?? (_all.FindClosely(label) is null ? _names.Find(label) ?? _codes.Find(label) : null);

    /// <summary>By its own name or code, or by that of a row that was summed into it.</summary>
    public GroupDraft? Find(string label) => FindWhole(label) ?? _all.Find(label);

    /// <summary>The same, for a label that differs from that name or code in nothing but its letter case.</summary>
    public GroupDraft? FindClosely(string label) =>
        _names.FindClosely(label) ?? _codes.FindClosely(label) ?? _all.FindClosely(label);

    public string Suggest(string label) => _all.Suggest(label);
}
