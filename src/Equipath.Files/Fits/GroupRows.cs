namespace Equipath.Files;

/// <summary>The rows of a table that describe each group of a series, and the column that they were joined by, if any.</summary>
internal sealed record GroupRows(Table Table, IReadOnlyDictionary<string, int[]> ByGroup, int? Key = null)
{
    /// <summary>The path that the user gave, if this is a table of groups and not the series.</summary>
    public string? File { get; init; }

    /// <summary>The rows of the series itself that hold each group's latest figure.</summary>
    /// <param name="series">The series.</param>
    /// <param name="ownNames">What it calls each group.</param>
    public static GroupRows Of(SeriesFile series, Dictionary<string, string> ownNames)
    {
        ILookup<string, SeriesCell> cells = series.Cells.ToLookup(cell => cell.Group);
        int[] Latest(string name) =>
        [
            .. cells[name].GroupBy(cell => cell.Date.Last).MaxBy(date => date.Key)!.Select(cell => cell.Row).Distinct()
                .TakeLast(series.Options.Repeats == RepeatRule.Last ? 1 : int.MaxValue),
        ];
        return new GroupRows(series.Layout.Table, ownNames.ToDictionary(name => name.Key, name => Latest(name.Value)));
    }

    /// <summary>The column that a name asks for in this table, which it may single out as in <c>incomes.csv:2</c>.</summary>
    public static int? Find(Table table, string? path, string asked) => table.Find(asked)
        ?? new[] { path, Path.GetFileName(path) }.OfType<string>()
            .Where(file => asked.StartsWith(file + ":", StringComparison.Ordinal))
            .Select(file => table.Find(asked[(file.Length + 1)..])).FirstOrDefault();

    public int? Find(string asked) => Find(Table, File, asked);

    /// <summary>A group's rows, without those that repeat another in every cell.</summary>
    public int[] Rows(string group) =>
        [.. ByGroup.GetValueOrDefault(group, []).DistinctBy(row => string.Join('\n', Table.Rows[row].Cells))];
}
