using static System.FormattableString;

namespace Equipath.Files;

/// <summary>The columns of the table of groups and of the tables joined to it, with one entry for each distinct row of the first.</summary>
internal sealed class GroupColumns
{
    private readonly List<Aligned> tables = [];

    public GroupColumns(Reading reading, TomlNode settings)
    {
        string[] named = [.. settings.Children.SelectMany(ColumnsNamedBy)];
        Table first = NamedTable.Open(reading, settings, [.. named, "name", "population"]);
        First = first.WithoutTotals();
        if (First.Rows.Count < first.Rows.Count)
        {
            reading.Notes.Add(Invariant($"The row of totals at {first.File}:{first.Rows.Except(First.Rows).First().Line} is left out."));
        }

        IEnumerable<int> rows = Enumerable.Range(0, First.Rows.Count);
        string[]? keys = settings.Text("distinct") is { } distinct ? First.Texts(First.Column(distinct)) : null;
        tables.Add(new Aligned(First, [.. keys is null ? rows.Select(row => new[] { row }) : rows.GroupBy(row => keys[row]).Select(same => same.ToArray())]));
        foreach (TomlNode join in settings.Items("join"))
        {
            string on = join.Text("on") ?? settings.Text("code") ?? (Has("code") ? "code" : settings.Texts("name")?.FirstOrDefault() ?? "name");
            Join(NamedTable.Open(reading, join, [join.Text("code") ?? on, .. named]), join.Text("code") ?? on, on);
        }
    }

    public Table First { get; }

    /// <summary>The number of distinct rows.</summary>
    public int Count => tables[0].Rows.Length;

    public IEnumerable<string> Names => tables.SelectMany(aligned => aligned.Table.Columns);

    /// <summary>Whether a value under [groups] refers to a column, rather than being a default.</summary>
    public static bool NamesColumn(TomlNode node) => !node.IsBad && (node.Kind == TomlKind.Text || node["column"] is not null);

    public bool Has(string name) => tables.Exists(aligned => aligned.Table.Find(name) is not null);

    public string Place(int entry) => First.Place(tables[0].Rows[entry][0]);

    public string Place(int entry, string name)
    {
        (Aligned aligned, int column) = Find(name);
        return aligned.Table.Place(aligned.Rows[entry][0], column);
    }

    /// <summary>The place of each entry of a column.</summary>
    public string[] Places(string name)
    {
        (Aligned aligned, int column) = Find(name);
        return Array.ConvertAll(aligned.Rows, rows => aligned.Table.Place(rows[0], column));
    }

    public string[] Texts(string name) => Values(name, (table, column) => table.Texts(column));

    public double?[] Numbers(string name) => Values(name, (table, column) => table.Numbers(column));

    private static IEnumerable<string> ColumnsNamedBy(TomlNode node) =>
        node.Key is "file" or "sheet" or "decimal" or "credit" or "names" or "join" || node.IsBad ? []
        : node.Kind == TomlKind.Text ? [node.String]
        : node.Key == "name" ? node.Children.Select(item => item.String)
        : node.Text("column") is { } column ? [column]
        : [];

    private (Aligned Table, int Column) Find(string name)
    {
        Aligned aligned = tables.Find(aligned => aligned.Table.Find(name) is not null)
            ?? throw new InputException(First.HeaderPlace, $"there is no column \"{name}\".", Spelling.Suggest(name, Names));
        return (aligned, aligned.Table.Column(name));
    }

    /// <summary>Rows that stand for the same thing must agree in every column that is used.</summary>
    private T[] Values<T>(string name, Func<Table, int, T[]> read)
    {
        ((Table table, int[][] entries), int column) = Find(name);
        T[] values = read(table, column);
        FaultList.ThrowIfAny(entries.SelectMany(rows => rows
            .Where(row => !EqualityComparer<T>.Default.Equals(values[row], values[rows[0]]))
            .Select(row => new Fault(
                table.Place(row, column),
                Invariant($"this row has the same code as line {table.Rows[rows[0]].Line}, but \"{table.Rows[row][column]}\" for \"{table.Rows[rows[0]][column]}\"."),
                "Keep one of them with where or except."))).Distinct());
        return Array.ConvertAll(entries, rows => values[rows[0]]);
    }

    private void Join(Table other, string code, string on)
    {
        int column = other.Column(code);
        string[] wanted = Texts(on);
        var codes = new NameIndex<string>(other.Texts(column).Select(text => ((string?)text, text)));
        string?[] found = Array.ConvertAll(wanted, codes.Find);
        FaultList.ThrowIfAny(Enumerable.Range(0, Count).Where(entry => found[entry] is null).DistinctBy(entry => wanted[entry])
            .Select((entry, rank) => new Fault(
                Place(entry, on),
                $"\"{wanted[entry]}\" is not in column \"{code}\" of {other.File}.",
                rank <= FaultList.MostShown ? codes.Suggest(wanted[entry]) + " To do without the row, use except." : "")));
        HashSet<string?> used = [.. found];
        Table kept = other.Keep(row => used.Contains(row[column]));
        ILookup<string, int> rows = Enumerable.Range(0, kept.Rows.Count).ToLookup(row => kept.Rows[row][column]);
        tables.Add(new Aligned(kept, Array.ConvertAll(found, text => rows[text!].ToArray())));
    }

    /// <summary>A table, and which of its rows hold each entry.</summary>
    private sealed record Aligned(Table Table, int[][] Rows);
}
