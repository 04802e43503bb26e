namespace Equipath.Reports;

/// <summary>Who gets a colour. It is settled once for the report, so a group keeps its colour under every policy.</summary>
internal sealed class Cast
{
    private readonly Dictionary<string, int> colours = [];

    public Cast(Findings findings)
    {
        var reference = findings.NoAction ?? findings.Headline;
        var byHarm = reference.Groups.OrderByDescending(group => findings.Harm.Per100000(group).Mean).ToArray();
        Outcome[] coloured = findings.HasManyGroups ? [byHarm[^1], byHarm[^2], byHarm[0], byHarm[1]] : [.. reference.Groups];
        foreach (var group in coloured)
        {
            colours[group.Name] = colours.Count;
        }

        Description = findings.HasManyGroups
            ? $"In colour: the two groups with the most {findings.Harm.Noun} for their size under “{reference.Title}”, "
                + "and the two with the fewest."
            : "";
    }

    /// <summary>How the coloured groups were chosen, if not all are.</summary>
    public string Description { get; }

    /// <summary>The index of a group's colour in the palette, if it has one.</summary>
    public int? ColourOf(string group) => colours.TryGetValue(group, out int index) ? index : null;

    public Html Swatch(string group) =>
        ColourOf(group) is int index
            ? Html.Of($"<span class=\"swatch\" style=\"--colour: var(--series-{index})\"></span>")
            : Html.Empty;

    public static Html ClassSwatch(int index, int classes) =>
        Html.Of($"<span class=\"swatch\" style=\"--colour: var(--class-{ClassColour(index, classes)})\"></span>");

    /// <summary>Classes are often ordered, so they spread over a ramp of their own.</summary>
    public static int ClassColour(int index, int classes) => (int)Math.Round(index * (Findings.Few - 1.0) / (classes - 1));
}
