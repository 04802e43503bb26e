namespace Equipath.Files;

/// <summary>Lays a sheet's cells out as rows, in memory that follows the cells in use however far apart they lie.</summary>
internal static class SheetGrid
{
    /// <summary>Up to here blank columns are kept, so that a table without a header has Excel's own column numbers.</summary>
    private const int ColumnsAlwaysKept = 64;

    private const long FreeCells = 4_000_000;
    private const long MostBlanksPerValue = 50;

    /// <summary>The rows that hold something, all of one width.</summary>
    public static List<TableRow> Rows(List<SheetCell> cells, List<MergedRange> merged, string file)
    {
        int[] used = [.. cells.Select(cell => cell.Column).Distinct()];
        int near = used.Where(column => column < ColumnsAlwaysKept).DefaultIfEmpty(-1).Max();
        int[] columns = [.. Enumerable.Range(0, near + 1).Union(used).Order()];
        int[] lines = [.. cells.Select(cell => cell.Row).Distinct().Order()];
        if ((long)lines.Length * columns.Length > FreeCells + MostBlanksPerValue * cells.Count)
        {
            throw new InputException(
                file, "the sheet's values are scattered over too many rows and columns.", "Copy the table to a new sheet.");
        }

        string[] blank = Array.ConvertAll(columns, _ => "");
        List<TableRow> rows =
        [
            .. lines.Select(line => new TableRow(line + 1, [.. blank]) { Traits = new CellTraits[columns.Length] }),
        ];
        foreach (SheetCell cell in cells)
        {
            TableRow row = rows[Position(lines, cell.Row)];
            int column = Position(columns, cell.Column);
            row.Cells[column] = cell.Text;
            row.Traits![column] = cell.Traits;
        }

        Unmerge(rows, merged, lines, columns);
        return rows;
    }

    /// <summary>Copies each merged value into all its cells, except across a row that holds nothing else, like a title.</summary>
    private static void Unmerge(List<TableRow> rows, List<MergedRange> merged, int[] lines, int[] columns)
    {
        bool[] isLone = [.. rows.Select(row => row.Filled == 1)];
        long budget = (long)lines.Length * columns.Length;
        foreach (MergedRange range in merged)
        {
            int top = Array.BinarySearch(lines, range.Top);
            int left = Array.BinarySearch(columns, range.Left);
            if (top < 0 || left < 0 || rows[top][left].Length == 0)
            {
                continue;
            }

            int bottom = Position(lines, range.Bottom + 1);
            int right = isLone[top] ? left + 1 : Position(columns, range.Right + 1);
            budget -= (long)Math.Max(0, bottom - top) * Math.Max(0, right - left);
            if (budget < 0)
            {
                throw new InvalidDataException("Merged ranges overlap.");
            }

            for (int row = top; row < bottom; row++)
            {
                for (int column = row == top ? left + 1 : left; column < right; column++)
                {
                    rows[row].Cells[column] = rows[top][left];
                    rows[row].Traits![column] = rows[top].Traits![left] | CellTraits.Merged;
                }
            }
        }
    }

    /// <summary>The number of sorted values that are below one.</summary>
    private static int Position(int[] sorted, int value) =>
        Array.BinarySearch(sorted, value) is var found && found >= 0 ? found : ~found;
}
