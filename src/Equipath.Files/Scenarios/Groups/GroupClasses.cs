using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Sorts a table's groups into classes: as a column names them, or by bands of a number such as poverty.</summary>
internal static class GroupClasses
{
    /// <summary>Gives each group its class, and returns the column that it came from, if there is one.</summary>
    public static string? Read(ReadContext reading, TomlNode? node, RowGrouping table)
    {
        string column = node?.Text("column") ?? node?.String ?? "class";
        if (node is null && !table.Columns.Has(column))
        {
            return null;
        }

        string?[] classes = node is { Kind: TomlKind.Table } ? Banded(reading, node, table, column) : Named(table, column);
        for (int index = 0; index < classes.Length; index++)
        {
            table.Groups[index].Draft.Class = classes[index];
        }

        return column;
    }

    private static string?[] Named(RowGrouping table, string column)
    {
        // Classes that differ only in letter case are one class.
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        string[] texts = [.. table.Columns.Texts(column).Select(text => spellings.TryAdd(text, text) ? text : spellings[text])];
        var faults = new FaultList();
        foreach ((GroupDraft draft, int[] rows) in table.Groups)
        {
            if (rows.Select(row => texts[row]).Distinct().ToList() is [_, _, ..] several)
            {
                faults.Add(draft.Place, $"group \"{draft.Name}\" has rows in {Spelling.List(several)}.", "Give them one class.");
            }
        }

        faults.ThrowIfAny();
        return [.. table.Groups.Select(group => texts[group.Rows[0]] is { Length: > 0 } text ? text : null)];
    }

    private static string[] Banded(ReadContext reading, TomlNode node, RowGrouping table, string column)
    {
        (double?[] byRow, string[] places) = (table.Columns.Numbers(column), table.Columns.Places(column));
        FaultList.ThrowIfAny(table.All.Where(row => byRow[row] is null).Select(row => new Fault(
            places[row], $"\"{table.Names[row]}\" has no value for its class.", "Fill it in, or leave it out with except.")));
        double[] values = [.. table.Groups.Select(group => table.Mean(byRow, group.Rows))];
        double[] people = [.. table.Groups.Select(group => group.Draft.Number("population") ?? 1)];
        double[]? breaks = node.Good("breaks")?.Children.Select(item => item.Value).ToArray();
        int count = CountBands(reading, node, breaks, values.Length);
        int[] bands = breaks is null
            ? ByPopulation(values, people, count)
            : Array.ConvertAll(values, value => breaks.Count(edge => value >= edge));

        ILookup<int, double> members = bands.Zip(values).ToLookup(pair => pair.First, pair => pair.Second);
        if (members.Count < count)
        {
            string cause = Invariant($"only {members.Count} of the {count} classes have groups in them.");
            reading.Warnings.Add(new Fault(reading.Place(node), cause, "Use fewer, or other breaks."));
        }

        List<string>? labels = node.Texts("labels");
        Dictionary<int, string> names = members.ToDictionary(
            band => band.Key,
            band => labels?[band.Key] ?? Invariant($"Band {band.Key + 1} ({column} {band.Min():0.####} to {band.Max():0.####})"));
        return Array.ConvertAll(bands, band => names[band]);
    }

    private static int CountBands(ReadContext reading, TomlNode node, double[]? breaks, int groups)
    {
        int count = (node.Number("bands"), breaks) switch
        {
            ({ } bands, null) when double.IsInteger(bands) && bands >= 2 && bands <= groups => (int)bands,
            (null, [_, ..]) when breaks.SequenceEqual(breaks.Distinct().Order()) => breaks.Length + 1,
            _ => throw reading.Stop(
                node,
                "groups.class does not say how to form classes.",
                Invariant($"Give bands, a whole number from 2 to {groups}; or else breaks, in rising order.")),
        };
        if (node.Texts("labels") is { } labels && (labels.Count != count || labels.Distinct().Count() != count))
        {
            throw reading.Stop(node, Invariant($"there are not {count} different labels."), "Give one for each class.");
        }

        return count;
    }

    /// <summary>A group goes where the middle of its people falls. Groups with the same value stay together.</summary>
    private static int[] ByPopulation(double[] values, double[] populations, int count)
    {
        int[] bands = new int[values.Length];
        double total = populations.Sum(), below = 0;
        foreach (var tied in Enumerable.Range(0, values.Length).GroupBy(group => values[group]).OrderBy(tied => tied.Key))
        {
            double people = tied.Sum(group => populations[group]);
            foreach (int group in tied)
            {
                bands[group] = Math.Clamp((int)((below + people / 2) / total * count), 0, count - 1);
            }

            below += people;
        }

        return bands;
    }
}
