using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Finds the table among a file's rows: past titles and blank rows, and short of the notes beneath it.</summary>
internal static class TableLayout
{
    public const int MostTitleRows = 50;

    private static readonly string[] NoteLabels = ["SOURCE", "NOTE", "QUELLE", "FONTE", "FUENTE"];

    /// <summary>The table's header, and the rows below it.</summary>
    public static (TableHeader Header, List<TableRow> Rows) Find(List<TableRow> all, string file, TableOptions options)
    {
        List<TableRow> rows = all.FindAll(row => row.Extent > 0);
        if (rows.Count == 0)
        {
            throw new InputException(file, "the file is empty.", "Export the table again.");
        }

        int first = FirstRow(rows[..Math.Min(rows.Count, 4 * MostTitleRows)], options);
        TableRow? above = first > 0 && rows[first - 1].Line == rows[first].Line - 1 ? rows[first - 1] : null;
        rows.RemoveRange(0, first);
        while (rows.Count > 2 && rows[0].Filled > 1 && IsNote(rows[^1], rows[0], afterGap: rows[^1].Line > rows[^2].Line + 1))
        {
            rows.RemoveAt(rows.Count - 1);
        }

        if (options.HasHeader && rows.Count == 1)
        {
            throw new InputException(
                Invariant($"{file}:{rows[0].Line}"), "the table has no rows below its header.", "Export it again.");
        }

        if (options.HasHeader && HasRowNumbers(rows))
        {
            rows[0] = rows[0] with { Cells = ["", .. rows[0].Cells] };
        }

        RefuseRaggedRows(rows, file);
        return (options.HasHeader ? TableHeader.Take(rows, above) : TableHeader.Numbered(rows), rows);
    }

    /// <summary>How many of the expected names are cells of the row.</summary>
    public static int Matches(TableRow row, IReadOnlyList<string> expected) =>
        expected.Count == 0 ? 0 : expected.Select(Table.Fold).Intersect(row.Cells.Select(Table.Fold)).Count();

    /// <summary>
    /// The first row that is about as wide as most, unless the expected names or the rows around it say otherwise.
    /// </summary>
    private static int FirstRow(List<TableRow> rows, TableOptions options)
    {
        int[] widths = [.. rows.Select(Width).Where(width => width > 1).Order()];
        int typical = widths.Length < 2 ? 1 : widths[widths.Length / 2];
        int first = rows.FindIndex(row => Width(row) >= 0.8 * typical || row.Cells.Count(NumberText.IsNumber) > 1);
        if (!options.HasHeader)
        {
            return first;
        }

        int found = Matches(rows[first], options.Expected);
        TableRow named = rows.Take(MostTitleRows).MaxBy(row => Matches(row, options.Expected))!;
        if (Matches(named, options.Expected) > 0)
        {
            return Matches(named, options.Expected) > found && (found == 0 || IsWords(named)) ? rows.IndexOf(named) : first;
        }

        return FollowsItsHeader(rows, first) ? first - 1 : PastDetails(rows, first, typical);
    }

    /// <summary>Commas inside numbers make every row wider than its header, which is then no title.</summary>
    private static bool FollowsItsHeader(List<TableRow> rows, int first) =>
        first > 0 && !IsWords(rows[first]) && rows[first - 1] is { Filled: > 1 } above && IsWords(above)
        && above.Line == rows[first].Line - 1 && above.Cells.Length != rows[first].Cells.Length;

    /// <summary>Details of an export can be as wide as a narrow table, but a gap and then a header give them away.</summary>
    private static int PastDetails(List<TableRow> rows, int first, int typical)
    {
        int next = first + 1;
        while (next < rows.Count && rows[next].Line == rows[next - 1].Line + 1)
        {
            next++;
        }

        bool isHeader = next < rows.Count - 1 && IsWords(rows[next]) && !IsWords(rows[next + 1])
            && !AreAlike(rows[next], rows[next + 1])
            && Width(rows[next]) >= Math.Max(typical, Width(rows[first])) && rows[next][0] != rows[first][0];
        return isHeader && (typical <= 2 || IsWords(rows[next - 1])) ? next : first;
    }

    /// <summary>The corner of a matrix, or the name of an index column, is often left blank.</summary>
    private static int Width(TableRow row) => row.Filled + (row[0].Length == 0 && row[1].Length > 0 ? 1 : 0);

    private static bool IsWords(TableRow row) =>
        !row.Cells.Any(cell => cell.Length > 0 && (NumberText.IsNumber(cell.TrimStart('<')) || NumberText.IsUnknown(cell)));

    /// <summary>Whether two rows have dates in the same column, as a header and its first row do not.</summary>
    private static bool AreAlike(TableRow one, TableRow other) => one.Cells.Zip(other.Cells)
        .Any(pair => DateColumn.IsDate(pair.First) && !NumberText.IsNumber(pair.Second) && DateColumn.IsDate(pair.Second));

    /// <summary>A lone name is not taken for a note: it may be a group whose figures are missing.</summary>
    private static bool IsNote(TableRow row, TableRow header, bool afterGap)
    {
        if (afterGap && Array.FindIndex(row.Cells, cell => cell.Length > 0) >= header.Extent)
        {
            // It lies below the table and to its right.
            return true;
        }

        string text = row[0];
        bool isLabelled = text.Split(':') is [var label, _, ..] && NoteLabels.Contains(label.TrimEnd('s').ToUpperInvariant());
        bool isSentence = text.AsSpan().Count(' ') >= 3 && (afterGap || text.EndsWith('.') || text.Contains(':'));
        return isLabelled || (row.Extent == 1 && (isSentence || text is ['*' or '#' or '©', ..]));
    }

    /// <summary>R's write.table numbers the rows in a first column, and gives that column no cell in the header.</summary>
    private static bool HasRowNumbers(List<TableRow> rows) =>
        rows.Count > 2 && rows.Index().Skip(1)
            .All(row => row.Item.Cells.Length == rows[0].Cells.Length + 1 && row.Item[0] == Invariant($"{row.Index}"));

    private static void RefuseRaggedRows(List<TableRow> rows, string file)
    {
        TableRow first = rows[0];
        int width = first.Cells.Length;
        int named = first.Extent;
        static string Cells(int count) => count == 1 ? "1 cell" : Invariant($"{count} cells");

        // A surplus blank cell is harmless, unless values may have been pushed along into a last column that is often blank.
        bool mayHideShift = rows.Skip(1).Any(row => row.Cells.Length == width && row[width - 1].Length == 0);
        FaultList.ThrowIfAny(rows
            .Where(row => row.Extent > width || row.Cells.Length < named || (mayHideShift && row.Cells.Length > width))
            .Select(row => new Fault(
                Invariant($"{file}:{row.Line}"),
                Invariant($"this row has {Cells(row.Cells.Length)}, but line {first.Line} has {width}."),
                row.Cells.Length > width
                    ? "Put quotation marks round any name or number that holds the separator."
                    : "Give every column a cell, even if it is blank.")));
    }
}
