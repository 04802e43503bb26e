namespace Equipath.Files;

/// <summary>Finds the group that a label in another file stands for.</summary>
internal sealed class GroupLabels
{
    private readonly NameIndex<GroupDraft> names = new(), codes = new(), all = new();

    public GroupLabels(List<GroupDraft> groups)
    {
        foreach (GroupDraft group in groups)
        {
            names.Add(group.Name, group);
            codes.Add(group.Code, group);
            all.Add(group.Name, group);
            all.Add(group.Code, group);
            foreach (GroupPart part in group.Parts)
            {
                all.Add(part.Name, group);
                all.Add(part.Code, group);
            }
        }
    }

    /// <summary>By the group's own name or code.</summary>
    public GroupDraft? FindWhole(string label) => names.Find(label) ?? codes.Find(label);

    /// <summary>By its own name or code, or by that of a row that was summed into it.</summary>
    public GroupDraft? Find(string label) => FindWhole(label) ?? all.Find(label);

    public string Suggest(string label) => all.Suggest(label);
}
