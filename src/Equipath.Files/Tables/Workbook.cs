using System.Globalization;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Equipath.Files;

/// <summary>Reads the rows of one sheet of an Excel workbook.</summary>
internal static class Workbook
{
    /// <summary>An xlsx file is a zip archive, and an xls file a compound document.</summary>
    public static bool Holds(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet's rows, and its name if the workbook has others.</summary>
    public static (List<TableRow> Rows, string? Sheet) Read(byte[] bytes, string file, TableOptions options)
    {
        List<Sheet> sheets = ReadSheets(bytes, file);
        Sheet? chosen = options.Sheet is { } name
            ? sheets.Find(sheet => sheet.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(
                    file, $"there is no sheet \"{name}\".", Spelling.Suggest(name, sheets.Select(s => s.Name)))
            : sheets.Where(sheet => sheet.Visible).MaxBy(sheet => Promise(sheet, options));
        return (chosen?.Rows ?? [], sheets.Count > 1 ? chosen?.Name : null);
    }

    /// <summary>A sheet with the expected columns comes before one with any table, and that before a cover sheet.</summary>
    private static int Promise(Sheet sheet, TableOptions options) =>
        2 * sheet.Rows.Take(TableLayout.MostTitleRows)
            .Select(row => TableLayout.Matches(row, options.Expected)).DefaultIfEmpty().Max()
        + (sheet.Rows.Count(row => row.Filled > 1) > 1 ? 1 : 0);

    private static List<Sheet> ReadSheets(byte[] bytes, string file)
    {
        // The reader asks for Windows-1252 as it starts, whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<Sheet>();
            do
            {
                var rows = new List<TableRow>();
                for (int line = 1; reader.Read(); line++)
                {
                    rows.Add(ReadRow(reader, line));
                }

                sheets.Add(new Sheet(reader.Name ?? "", reader.VisibleState is null or "visible", rows));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is ExcelReaderException or InvalidDataException or XmlException or IOException
            or ArgumentException or InvalidOperationException or FormatException or NullReferenceException)
        {
            throw new InputException(
                file,
                "this is not a readable Excel workbook: it is damaged, has a password, or is another kind of archive.",
                "Save it again as xlsx or CSV.");
        }
    }

    private static TableRow ReadRow(IExcelDataReader reader, int line)
    {
        string[] cells = new string[reader.FieldCount];
        bool[] typed = new bool[cells.Length];
        for (int column = 0; column < cells.Length; column++)
        {
            object? value = reader.GetValue(column);
            typed[column] = value is double or int;
            cells[column] = value switch
            {
                double number => AsShown(number, reader.GetNumberFormatString(column) ?? ""),
                DateTime date =>
                    date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
                _ => TableRow.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
            };
        }

        return new TableRow(line, cells, typed);
    }

    /// <summary>Every digit of a number, with the leading zeros or the percent sign that its format shows.</summary>
    private static string AsShown(double number, string format)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        string plain = number.ToString(invariant);
        return format switch
        {
            ['0', '0', ..] when double.IsInteger(number) && format.Trim('0') == "" => number.ToString(format, invariant),
            [.., '0' or '#', '%'] when Math.Abs(number) is > 1e-9 and < 1e9 =>
                (100 * decimal.Parse(plain, NumberStyles.Float, invariant)).ToString("G29", invariant) + "%",
            _ => plain,
        };
    }

    private sealed record Sheet(string Name, bool Visible, List<TableRow> Rows);
}
