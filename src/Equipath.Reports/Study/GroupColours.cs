namespace Equipath.Reports;

/// <summary>Which groups get a colour. They are chosen once, so a group keeps its colour under every policy.</summary>
internal sealed class GroupColours
{
    private readonly Dictionary<string, int> _indexes = [];

    public GroupColours(StudyView study)
    {
        var reference = study.NoAction ?? study.Headline;
        var byHarm = reference.Groups.OrderByDescending(group => study.Harm.Per100000(group).Mean).ToArray();
        Outcome[] coloured = study.HasManyGroups ? [byHarm[^1], byHarm[^2], byHarm[0], byHarm[1]] : [.. reference.Groups];
        foreach (var group in coloured)
        {
            _indexes[group.Name] = _indexes.Count;
        }

        Description = study.HasManyGroups
            ? $"In colour: the two groups with the most {study.Harm.Noun} for their size under “{reference.Title}”, "
                + "and the two with the fewest."
            : "";
    }

    /// <summary>How the coloured groups were chosen, if not all are.</summary>
    public string Description { get; }

    /// <summary>The index of a group's colour in the palette, if it has one.</summary>
    public int? ColourOf(string group) => _indexes.TryGetValue(group, out int index) ? index : null;

    public Html Swatch(string group) =>
        ColourOf(group) is int index
            ? Html.Of($"<span class=\"swatch\" style=\"--colour: var(--series-{index})\"></span>")
            : Html.Empty;

    public static Html ClassSwatch(int index, int classes) =>
        Html.Of($"<span class=\"swatch\" style=\"--colour: var(--class-{ClassColour(index, classes)})\"></span>");

    /// <summary>Classes are often ordered, so they spread over a ramp of their own.</summary>
    public static int ClassColour(int index, int classes) =>
        (int)Math.Round(index * (StudyView.MostColours - 1.0) / (classes - 1));
}
