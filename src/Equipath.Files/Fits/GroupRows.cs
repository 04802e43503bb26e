using System.Globalization;
using System.Text;

namespace Equipath.Files;

/// <summary>The rows of a table that describe each group of a series, and the column that they were joined by, if any.</summary>
internal sealed record GroupRows(Table Table, IReadOnlyDictionary<string, int[]> ByGroup, int? Key = null)
{
    /// <summary>The rows of the series itself that hold each group's latest figure.</summary>
    public static GroupRows Of(SeriesFile series, Func<string, string> rename) => new(
        series.Layout.Table,
        series.Layout.Cells.GroupBy(cell => rename(cell.Group), StringComparer.OrdinalIgnoreCase).ToDictionary(
            cells => cells.Key,
            cells => cells.GroupBy(cell => cell.Date.Last).MaxBy(date => date.Key)!.Select(cell => cell.Row).Distinct().ToArray(),
            StringComparer.OrdinalIgnoreCase));

    /// <summary>
    /// Joins a table of groups by name or code. Letter case, accents, punctuation and leading zeros do not count.
    /// </summary>
    public static GroupRows Join(Table table, string? key, IReadOnlyList<string> groups, SeriesRemarks remarks)
    {
        HashSet<string> wanted = [.. groups.Select(Plain)];
        if (groups is [SeriesLayout.OnlyGroup] && table.Rows.Count == 1)
        {
            return new GroupRows(table, new Dictionary<string, int[]> { [groups[0]] = [0] });
        }

        int column = key is not null
            ? table.Column(key)
            : SeriesColumns.All(table).MaxBy(column => wanted.Intersect(table.Texts(column).Select(Plain)).Count());
        var rows = Enumerable.Range(0, table.Rows.Count).ToLookup(row => Plain(table.Rows[row][column]));
        string[] missing = [.. groups.Where(group => !rows.Contains(Plain(group)))];
        if (missing.Length == groups.Count)
        {
            throw new InputException(
                table.HeaderPlace,
                $"{(key is null ? "no column holds any" : $"column \"{key}\" holds none")} of the series' groups: "
                + $"{Spelling.List(groups)}.",
                "Give --group a column of the series whose names or codes this table has too. For a column for each group, "
                + "put ? or * where the name stands, as in '??_CASES'.");
        }

        remarks.Note($"{table.File}: joined by \"{table.Columns[column]}\".");
        string[] unused = [.. table.Texts(column).Distinct().Where(name => !wanted.Contains(Plain(name)))];
        foreach ((int index, string group) in missing.Index())
        {
            string[] nearest = index < 25 ? Spelling.Nearest(group, unused) : [];
            remarks.List("groups that are not in the table", $"Group \"{group}\" is not in {table.File}, and is left out."
                + (nearest.Length > 0
                    ? $" The table has {Spelling.List(nearest)}: join by a code, or make the names agree."
                    : ""));
        }

        return new GroupRows(
            table, groups.Except(missing).ToDictionary(group => group, group => rows[Plain(group)].ToArray()), column);
    }

    private static string Plain(string name)
    {
        if (name.All(c => char.IsAsciiDigit(c) || c == '.') && NumberText.Parse(name, DecimalMark.Point) is { } code)
        {
            return code.ToString(CultureInfo.InvariantCulture);
        }

        string letters = string.Concat(name.Normalize(NormalizationForm.FormKD).Where(char.IsLetterOrDigit));
        return letters.Length > 0 ? letters.ToUpperInvariant() : name;
    }
}
