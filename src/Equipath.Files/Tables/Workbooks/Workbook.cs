using System.Xml;
using ExcelDataReader.Exceptions;

namespace Equipath.Files;

/// <summary>A cell that holds something. Rows and columns count from 0.</summary>
internal readonly record struct SheetCell(int Row, int Column, string Text, CellTraits Traits = CellTraits.None);

/// <summary>Cells that are merged into one, with both ends included.</summary>
internal readonly record struct MergedRange(int Top, int Left, int Bottom, int Right);

/// <summary>A sheet that has not been read yet.</summary>
/// <param name="Name">The name on its tab.</param>
/// <param name="Visible">Whether Excel shows it.</param>
/// <param name="Read">Gives its cells row by row, and has added its merged ranges to the list by the last of them.</param>
internal sealed record Sheet(string Name, bool Visible, Func<List<MergedRange>, IEnumerable<SheetCell>> Read);

/// <summary>Chooses one sheet of an Excel workbook and reads its rows. Of other sheets only the top is read.</summary>
internal static class Workbook
{
    /// <summary>An xlsx file is a zip archive, and an xls file a compound document.</summary>
    public static bool Holds(ReadOnlySpan<byte> bytes) => Archive.IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet's rows, and the file's name in messages, with the sheet's if the workbook has others.</summary>
    public static (List<TableRow> Rows, string File) Read(byte[] bytes, string file, TableOptions options)
    {
        try
        {
            using XlsxBook? xlsx = Archive.IsZip(bytes) ? new XlsxBook(bytes) : null;
            List<Sheet> sheets = xlsx?.Sheets() ?? XlsBook.Sheets(bytes);
            if (Choose(sheets, file, options) is not { } chosen)
            {
                return ([], file);
            }

            string name = sheets.Count > 1 ? $"{file}[{chosen.Name}]" : file;
            List<MergedRange> merged = [];
            List<SheetCell> cells = [.. chosen.Read(merged)];
            return (SheetGrid.Rows(cells, merged, name), name);
        }
        catch (Exception error) when (error is ExcelReaderException or InvalidDataException or XmlException or IOException
            or ArgumentException or InvalidOperationException or FormatException or NullReferenceException or OverflowException
            or IndexOutOfRangeException or NotSupportedException or KeyNotFoundException or InvalidCastException)
        {
            throw new InputException(
                file, "this is not a readable Excel workbook: it is damaged or has a password.", "Save it again as xlsx or CSV.");
        }
    }

    private static Sheet? Choose(List<Sheet> sheets, string file, TableOptions options)
    {
        if (options.Sheet is { } name)
        {
            string[] names = [.. sheets.Select(sheet => sheet.Name)];
            return NameIndex.Of(names).Find(name) is { } found
                ? sheets[Array.IndexOf(names, found)]
                : throw new InputException(file, $"there is no sheet \"{name}\".", Spelling.Suggest(name, names));
        }

        List<Sheet> visible = sheets.FindAll(sheet => sheet.Visible);
        return visible is [var only] ? only : visible.MaxBy(sheet => Rank(sheet, options));
    }

    /// <summary>A sheet with the expected columns comes before one with any table, and that before a cover sheet.</summary>
    private static int Rank(Sheet sheet, TableOptions options)
    {
        HashSet<int> seen = [];
        TableRow[] top =
        [
            .. sheet.Read([]).TakeWhile(cell => !seen.Add(cell.Row) || seen.Count <= TableLayout.MostTitleRows)
                .GroupBy(cell => cell.Row, (row, cells) => new TableRow(row + 1, [.. cells.Select(cell => cell.Text)])),
        ];
        int matches = top.Select(row => TableLayout.Matches(row, options.Expected)).DefaultIfEmpty().Max();
        return 2 * matches + (top.Count(row => row.Filled > 1) > 1 ? 1 : 0);
    }
}
