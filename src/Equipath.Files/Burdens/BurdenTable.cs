using static System.FormattableString;

namespace Equipath.Files;

/// <summary>The columns of a table that hold each group's value, size, rank and class. Only the value is needed.</summary>
internal sealed record BurdenColumns(string Value, string? Population, string? Rank, string? Class);

/// <summary>The groups or classes of a user's table, ready to be measured.</summary>
/// <param name="Values">Each one's value; a class has the mean of its rows by population.</param>
/// <param name="Sizes">Each one's population, above 0.</param>
/// <param name="Ranks">What ranks each one; all 0 without such a column.</param>
/// <param name="Warnings">Rows that were left out, and values that some measures cannot take.</param>
internal sealed record BurdenTable(double[] Values, double[] Sizes, double[] Ranks, IReadOnlyList<string> Warnings)
{
    private const int MostLinesListed = 5;

    /// <summary>Sums of products of values up to this size cannot overflow.</summary>
    private const double Largest = 1e100;

    /// <summary>How far rounding may put a total's value from its parts' mean, as a share of their range.</summary>
    private const double MeanTolerance = 0.03;

    public static BurdenTable Of(Table whole, BurdenColumns columns)
    {
        List<string> warnings = [];
        Table table = whole.WithoutTotals();
        NoteLeftOut(whole, table, "as a total", warnings);

        int value = table.Column(columns.Value);
        table = Narrow(table, value, number => number is not null, "with no value", warnings);
        if (columns.Population is { } population)
        {
            table = Narrow(table, table.Column(population), number => number != 0, "with a population of 0", warnings);
            table.RefuseMergedCounts(table.Column(population));
        }

        List<Fault> faults = [];
        double[] values = Numbers(table, columns.Value, 0, -Largest, faults);
        double[] sizes = Numbers(table, columns.Population, 1, 0, faults);
        double[] ranks = Numbers(table, columns.Rank, 0, -Largest, faults);
        string[]? classes = columns.Class is null ? null : Labels(table, table.Column(columns.Class), faults);
        if (faults.Count > 0)
        {
            throw new InputException([.. faults.Take(20)]);
        }

        if (columns.Population is not null && WithoutUnlabelledTotals(table, values, sizes, warnings) is { } parts)
        {
            BurdenTable rest = Of(parts, columns);
            return rest with { Warnings = [.. warnings, .. rest.Warnings] };
        }

        if (classes is not null)
        {
            var members = Enumerable.Range(0, values.Length).GroupBy(row => classes[row]).ToArray();
            double[] Means(double[] of) => [.. members.Select(rows => Mean([.. rows.Select(row => (of[row], sizes[row]))]))];
            values = Means(values);
            ranks = Means(ranks);
            sizes = [.. members.Select(rows => rows.Sum(row => sizes[row]))];
        }

        return new BurdenTable(values, sizes, ranks, [.. warnings, .. ValueWarnings(values)]);
    }

    /// <summary>
    /// The table without the rows that have the people of some others and their mean value too, or null if there are none.
    /// </summary>
    private static Table? WithoutUnlabelledTotals(Table table, double[] values, double[] sizes, List<string> warnings)
    {
        HashSet<TableRow> totals = [];
        foreach (TotalRows.Total total in TotalRows.Find(sizes))
        {
            double[] parts = Array.ConvertAll(total.Parts, row => values[row]);
            double mean = Mean(Array.ConvertAll(total.Parts, row => (values[row], sizes[row])));
            double spread = parts.Max() - parts.Min();
            if (!total.MayBeChance && Math.Abs(values[total.Row] - mean) <= MeanTolerance * spread)
            {
                totals.Add(table.Rows[total.Row]);
            }
            else if (parts.Min() <= values[total.Row] && values[total.Row] <= parts.Max())
            {
                warnings.Add(
                    Invariant($"{table.Place(total.Row)}: this row has as many people as {parts.Length} others together. ")
                    + $"If it is their total, drop it with {Field.Name("Filters")}.");
            }
        }

        Table? kept = totals.Count > 0 ? table.Keep(row => !totals.Contains(row)) : null;
        NoteLeftOut(table, kept ?? table, "as a total", warnings);
        return kept;
    }

    /// <summary>Taken about the first value, so that equal values give exactly that value and tied classes stay tied.</summary>
    private static double Mean((double Value, double Size)[] rows) =>
        rows[0].Value + rows.Sum(row => (row.Value - rows[0].Value) * row.Size) / rows.Sum(row => row.Size);

    private static IEnumerable<string> ValueWarnings(double[] values)
    {
        if (values.Any(value => value < 0))
        {
            yield return "Some values are negative, so the measures that compare by ratio have no value.";
        }
        else if (values.Contains(0) && values.Any(value => value > 0))
        {
            yield return "Some values are 0, so ratio and mld would be infinite. There, 0 counts as a millionth of the mean.";
        }
    }

    private static Table Narrow(Table table, int column, Func<double?, bool> keeps, string why, List<string> warnings)
    {
        HashSet<int> lines =
            [.. table.Rows.Zip(table.Numbers(column)).Where(row => keeps(row.Second)).Select(row => row.First.Line)];
        Table kept = lines.Count > 0
            ? table.Keep(row => lines.Contains(row.Line))
            : throw new InputException(
                table.HeaderPlace, $"every row is one {why}.", $"Check that \"{table.Columns[column]}\" is the right column.");
        NoteLeftOut(table, kept, why, warnings);
        return kept;
    }

    private static void NoteLeftOut(Table before, Table after, string why, List<string> warnings)
    {
        int[] lines = [.. before.Rows.Select(row => row.Line).Except(after.Rows.Select(row => row.Line))];
        if (lines.Length > 0)
        {
            string more = lines.Length > MostLinesListed ? Invariant($" and {lines.Length - MostLinesListed} more") : "";
            string listed = string.Join(", ", lines.Take(MostLinesListed));
            warnings.Add($"{before.File}: left out, {why}: {(lines.Length == 1 ? "line" : "lines")} {listed}{more}.");
        }
    }

    private static double[] Numbers(Table table, string? name, double otherwise, double least, List<Fault> faults)
    {
        if (name is null)
        {
            return [.. table.Rows.Select(_ => otherwise)];
        }

        try
        {
            int column = table.Column(name);
            double[] numbers = table.RequiredNumbers(column);
            faults.AddRange(numbers.Index().Where(cell => cell.Item < least || cell.Item > Largest).Select(cell => new Fault(
                table.Place(cell.Index, column),
                $"{table.Rows[cell.Index][column]} is out of range.",
                least == 0 ? "Give a population of 0 or more, up to 1e100." : "Give a number from -1e100 to 1e100.")));
            return numbers;
        }
        catch (InputException exception)
        {
            faults.AddRange(exception.Faults);
            return [];
        }
    }

    private static string[] Labels(Table table, int column, List<Fault> faults)
    {
        string[] labels = Names.Unify(table.Labels(column));
        faults.AddRange(labels.Index().Where(cell => cell.Item.Length == 0).Select(cell =>
            new Fault(
                table.Place(cell.Index, column),
                "the row has no class.",
                $"Give it one, or drop the row with {Field.Name("Filters")}.")));
        return labels;
    }
}
