using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Equipath.Files;

/// <summary>Reads the sheets of a workbook in the xls format of Excel 97 to 2003.</summary>
internal static class XlsBook
{
    private const int MostColumns = 256;
    private const int MostRows = 65_536;

    public static List<Sheet> Sheets(byte[] bytes)
    {
        // The reader asks for Windows-1252 as it starts, whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        ILookup<int, SheetCell> errors = XlsErrors.BySheet(CompoundFile.Read(bytes, "Workbook", "Book"));
        using IExcelDataReader reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes));
        List<Sheet> sheets = [];
        do
        {
            int index = sheets.Count;
            sheets.Add(new Sheet(
                reader.Name ?? "",
                reader.VisibleState is null or "visible",
                merged => Cells(bytes, index, merged).Concat(errors[index])));
        }
        while (reader.NextResult());
        return sheets;
    }

    private static IEnumerable<SheetCell> Cells(byte[] bytes, int sheet, List<MergedRange> merged)
    {
        using IExcelDataReader reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes));
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        if (reader.FieldCount > MostColumns || reader.RowCount > MostRows)
        {
            throw new InvalidDataException("The sheet is larger than the format allows.");
        }

        merged.AddRange((reader.MergeCells ?? [])
            .Select(range => new MergedRange(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn)));
        var formats = new Dictionary<string, CellFormat>();
        CellFormat Format(string code) => formats.TryGetValue(code, out CellFormat? known) ? known : formats[code] = new(code);
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                object? value = reader.GetValue(column);
                SheetCell cell = value switch
                {
                    double or int => Format(reader.GetNumberFormatString(column) ?? "")
                        .Cell(row, column, Convert.ToDouble(value, CultureInfo.InvariantCulture)),
                    DateTime date => new SheetCell(row, column, CellFormat.IsoText(date)),
                    _ => new SheetCell(row, column, TableRow.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")),
                };
                if (cell.Text.Length > 0)
                {
                    yield return cell;
                }
            }
        }
    }
}
