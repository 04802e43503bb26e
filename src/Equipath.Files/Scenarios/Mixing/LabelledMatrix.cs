using static System.FormattableString;

namespace Equipath.Files;

/// <summary>A square matrix from the scenario or a file, with its columns in the order of its rows.</summary>
/// <param name="Labels">The name of each row and column.</param>
/// <param name="Places">Where each label was given.</param>
/// <param name="Values">By row, then column.</param>
internal sealed record LabelledMatrix(string[] Labels, string[] Places, double[][] Values)
{
    /// <summary>The matrix, or null if its faults have been reported.</summary>
    public static LabelledMatrix? Read(Reading reading, TomlNode node)
    {
        LabelledMatrix? matrix = node.Good("matrix") is { } rows ? ReadInline(reading, node, rows) : ReadFile(reading, node);
        return matrix is null || node.Boolean("transpose") != true
            ? matrix
            : matrix with { Values = [.. matrix.Values.Select((_, column) => Array.ConvertAll(matrix.Values, row => row[column]))] };
    }

    private static LabelledMatrix? ReadInline(Reading reading, TomlNode node, TomlNode rows)
    {
        int size = node.Texts("groups")?.Count ?? rows.Children.Count;
        FaultList.ThrowIfAny(rows.Children.Where(row => !row.IsBad && row.Children.Count != size && size == rows.Children.Count).Select(row => new Fault(
            reading.Place(row),
            Invariant($"this row of mixing.matrix has {row.Children.Count} numbers, but the matrix has {size} rows."),
            "Give every row one number for each group.")));
        LabelledMatrix matrix = Label(reading, node, reading.Place(rows), [.. rows.Children.Select(row => row.Children.Select(cell => cell.Value).ToArray())]);
        return rows.HasBadPart ? null : matrix;
    }

    private static LabelledMatrix ReadFile(Reading reading, TomlNode node)
    {
        Table table = NamedTable.Open(reading, node, new TableOptions { HasHeader = false }).WithoutTotals();
        (int height, int width) = (table.Rows.Count, table.Columns.Count);
        bool corner = !NumberText.IsNumber(table.Rows[0][0]);
        bool hasTop = (height == width && corner) || (height == width + 1 && AreLabels(table.Rows[0].Cells));
        bool hasSide = (height == width && corner) || (width == height + 1 && AreLabels(table.Texts(0)));
        if (height - (hasTop ? 1 : 0) != width - (hasSide ? 1 : 0) || (hasTop && height == 1))
        {
            throw new InputException(
                table.HeaderPlace,
                Invariant($"the matrix is not square: with any labels, it has {height} rows and {width} columns."),
                "Give one row and one column for each group. For a list of origins and destinations, set layout = \"commuters\".");
        }

        TableRow top = table.Rows[0];
        Table body = hasTop ? table.Keep(row => !ReferenceEquals(row, top)) : table;
        double[][] values = ReadValues(body, hasSide ? 1 : 0);
        if (!hasTop && !hasSide)
        {
            return Label(reading, node, table.HeaderPlace, values);
        }

        reading.RefuseGiven(node, ["groups"], "is for a matrix with no labels, and this one has its own");
        string[] across = top.Cells[(hasSide ? 1 : 0)..width];
        string[] labels = hasSide ? body.Texts(0) : across;
        int[] order = hasTop && hasSide ? MatchColumns(table, labels, across) : [.. Enumerable.Range(0, labels.Length)];
        return new LabelledMatrix(
            labels,
            [.. labels.Select((_, row) => hasSide ? body.Place(row) : table.HeaderPlace)],
            Array.ConvertAll(values, row => Array.ConvertAll(order, column => row[column])));
    }

    /// <summary>Codes can be whole numbers, but a line of fractions belongs to a matrix that has lost a row or a column.</summary>
    private static bool AreLabels(string[] cells) => !cells.All(NumberText.IsNumber) || cells.All(cell => cell.All(char.IsAsciiDigit));

    private static double[][] ReadValues(Table body, int first)
    {
        var faults = new List<Fault>();
        double[][] values = [.. body.Rows.Select(_ => new double[body.Rows.Count])];
        for (int column = first; column < body.Columns.Count; column++)
        {
            foreach ((int row, double value) in body.RequiredNumbers(column).Index())
            {
                values[row][column - first] = value;
                faults.AddRange(Quantity.Amount.Allows(value) ? [] : [Quantity.Amount.Refuse(body.Place(row, column), "the entry", value)]);
            }
        }

        FaultList.ThrowIfAny(faults);
        return values;
    }

    /// <summary>For each row, the column with its label.</summary>
    private static int[] MatchColumns(Table table, string[] down, string[] across)
    {
        var columns = new NameIndex<string>(across.Select(label => ((string?)label, label)));
        FaultList.ThrowIfAny(down.Where(label => columns.Find(label) is null).Select(label =>
            new Fault(table.HeaderPlace, $"the row \"{label}\" has no column of that name.", columns.Suggest(label))));
        return Array.ConvertAll(down, label => Array.IndexOf(across, columns.Find(label)));
    }

    /// <summary>Without labels, the order is that of mixing.groups, else of the groups, else of the rows that they were summed from.</summary>
    private static LabelledMatrix Label(Reading reading, TomlNode node, string place, double[][] values)
    {
        if (node.Good("groups") is { } given)
        {
            return given.Children.Count == values.Length
                ? new LabelledMatrix([.. node.Texts("groups")!], [.. given.Children.Select(reading.Place)], values)
                : throw reading.Stop(
                    given, Invariant($"mixing.groups has {given.Children.Count} labels, but the matrix has {values.Length} rows."), "Give one for each row.");
        }

        string[] names = [.. reading.Groups.Select(group => group.Name)];
        string[] parts = [.. reading.Groups.SelectMany(group => group.Parts).OrderBy(part => part.Row).Select(part => part.Code ?? part.Name)];
        string[] labels = names.Length == values.Length ? names : parts.Length == values.Length ? parts : throw new InputException(
            place,
            Invariant($"the matrix has {values.Length} rows and no labels, but there are {names.Length} groups."),
            "List its labels with mixing.groups. Age bands such as \"0-4\" are then summed into the groups that hold them.");
        reading.Notes.Add($"The matrix has no labels, so its rows are taken to be {Spelling.List(labels)}, in that order.");
        return new LabelledMatrix(labels, Array.ConvertAll(labels, _ => place), values);
    }
}
