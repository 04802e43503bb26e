namespace Equipath.Files;

/// <summary>Finds the group that a label in another file stands for.</summary>
internal sealed class GroupLabels(List<GroupDraft> groups)
{
    private readonly NameIndex<GroupDraft> names = new(groups.Select(group => ((string?)group.Name, group)));
    private readonly NameIndex<GroupDraft> codes = new(groups.Select(group => (group.Code, group)));

    private readonly NameIndex<GroupDraft> all = new(groups.SelectMany(group => group.Parts
        .SelectMany(part => new[] { part.Code, part.Name })
        .Prepend(group.Code).Prepend(group.Name).Select(label => (label, group))));

    /// <summary>By the group's own name or code.</summary>
    public GroupDraft? FindWhole(string label) => names.Find(label) ?? codes.Find(label);

    /// <summary>By its own name or code, or by that of a row that was summed into it.</summary>
    public GroupDraft? Find(string label) => FindWhole(label) ?? all.Find(label);

    public string Suggest(string label) => all.Suggest(label);
}
