using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Settles which groups a series has: one spelling for each, and without those that the user leaves out.</summary>
internal static class SeriesGroups
{
    public static List<SeriesCell> Choose(SeriesLayout layout, SeriesRemarks remarks)
    {
        Dictionary<string, string> spelling = Spellings(layout.Cells, layout.IsLineList, remarks);
        if (layout.Cells.FindAll(cell => cell.Group.Length == 0) is [var first, ..] nameless)
        {
            double counted = layout.Options.IsStock
                ? nameless.GroupBy(cell => cell.Date).Max(date => date.Sum(cell => cell.Value?.Least ?? 0))
                : nameless.Sum(cell => cell.Value?.Least ?? 0);
            remarks.Warn(Invariant($"{layout.Table.Place(first.Row)}: a row with no group is left out, ")
                + Invariant($"{nameless.DistinctBy(cell => cell.Row).Count():N0} in all, whose figures come to {counted:N0}."));
        }

        string[] names = [.. spelling.Values.Distinct().Where(name => name.Length > 0)];
        IReadOnlyList<string> exclude = layout.Options.Exclude;
        string option = Field.Name(nameof(SeriesOptions.Exclude));
        FaultList.ThrowIfAny(exclude.Where(pattern => RowFilter.Matching(pattern, names).Length == 0)
            .Select(pattern => new Fault(option, $"there is no group \"{pattern}\".", Spelling.Suggest(pattern, names))));
        HashSet<string> kept = [.. names.Except(exclude.SelectMany(pattern => RowFilter.Matching(pattern, names)))];
        return kept.Count > 0
            ? [.. layout.Cells.Select(cell => cell with { Group = spelling[cell.Group] })
                .Where(cell => kept.Contains(cell.Group))]
            : throw new InputException(
                layout.Table.File, "no group is left to read.", $"Check {Field.Name(nameof(SeriesOptions.Group))} and {option}.");
    }

    /// <summary>
    /// Names that differ only in letter case are one group. So are those with the same <see cref="Names.Key"/>, unless both have
    /// a figure for the same date, which shows that they are two. The commonest spelling is kept.
    /// </summary>
    private static Dictionary<string, string> Spellings(List<SeriesCell> cells, bool isLineList, SeriesRemarks remarks)
    {
        Dictionary<string, string> spelling = [];
        var byUse = cells.CountBy(cell => cell.Group).OrderByDescending(name => name.Value).Select(name => name.Key);
        foreach (string[] alike in byUse.GroupBy(Names.Key, (_, same) => same.ToArray()))
        {
            bool areOne = alike.Length == 1 || isLineList || cells.Where(cell => alike.Contains(cell.Group))
                .GroupBy(cell => cell.Date)
                .All(date => date.Select(cell => cell.Group).Distinct(StringComparer.OrdinalIgnoreCase).Count() == 1);
            foreach (string name in alike)
            {
                spelling[name] = areOne ? alike[0] : alike.First(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
            }

            if (alike.Distinct(StringComparer.OrdinalIgnoreCase).Count() > 1)
            {
                remarks.List("names that look alike", areOne
                    ? $"{Spelling.List(alike)} are read as one group."
                    : $"{Spelling.List(alike)} share a date, and are read as two groups. If they are one, spell them alike.");
            }
        }

        return spelling;
    }
}
