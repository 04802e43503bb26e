using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Sorts a table's groups into classes: as a column names them, or by bands of a number such as poverty.</summary>
internal static class GroupClasses
{
    /// <summary>Gives each group its class, and returns the column that it came from, if there is one.</summary>
    public static string? Read(ReadContext context, TomlNode? node, RowGrouping table)
    {
        string column = node?.Text("column") ?? node?.String ?? "class";
        if (node is null && !table.Columns.Has(column))
        {
            return null;
        }

        string?[] classes = node is { Kind: TomlKind.Table } ? Banded(context, node, table, column) : Named(table, column);
        for (int index = 0; index < classes.Length; index++)
        {
            table.Groups[index].Draft.Class = classes[index];
        }

        return column;
    }

    private static string?[] Named(RowGrouping table, string column)
    {
        string[] texts = Names.Unify(table.Columns.Texts(column));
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

    private static string[] Banded(ReadContext context, TomlNode node, RowGrouping table, string column)
    {
        double?[] byRow = table.Columns.Numbers(column);
        string[] places = table.Columns.Places(column);
        FaultList.ThrowIfAny(table.All.Where(row => byRow[row] is null).Select(row => new Fault(
            places[row], $"\"{table.Names[row]}\" has no value for its class.", "Fill it in, or leave it out with except.")));
        double[] values = [.. table.Groups.Select(group => table.Mean(byRow, group.Rows))];
        double[] people = [.. table.Groups.Select(group => group.Draft.Number("population") ?? 1)];
        double[]? breaks = node.Good("breaks")?.Children.Select(item => item.Value).ToArray();
        int count = CountBands(context, node, breaks, values.Length);
        int[] bands = breaks is null ? ClassBands.ByPopulation(values, people, count) : ClassBands.ByBreaks(values, breaks);
        if (bands.Distinct().Count() is var filled && filled < count)
        {
            string cause = Invariant($"only {filled} of the {count} classes have groups in them.");
            context.Warnings.Add(new Fault(context.Place(node), cause, "Use fewer, or other breaks."));
        }

        return node.Texts("labels") is { } labels
            ? Array.ConvertAll(bands, band => labels[band])
            : ClassBands.Name(bands, values, column);
    }

    private static int CountBands(ReadContext context, TomlNode node, double[]? breaks, int groups)
    {
        int count = (node.Number("bands"), breaks) switch
        {
            ({ } bands, null) when double.IsInteger(bands) && bands >= 2 && bands <= groups => (int)bands,
            (null, [_, ..]) when breaks.SequenceEqual(breaks.Distinct().Order()) => breaks.Length + 1,
            _ => throw context.Stop(
                node,
                "groups.class does not say how to form classes.",
                Invariant($"Give bands, a whole number from 2 to {groups}; or else breaks, in rising order.")),
        };
        if (node.Texts("labels") is { } labels && (labels.Count != count || labels.Distinct().Count() != count))
        {
            throw context.Stop(node, Invariant($"there are not {count} different labels."), "Give one for each class.");
        }

        return count;
    }
}
