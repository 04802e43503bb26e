using static System.Buffers.Binary.BinaryPrimitives;

namespace Equipath.Files;

/// <summary>
/// Finds the cells of an xls workbook that hold errors, which ExcelDataReader gives as blanks. The workbook is a run of records,
/// each with a type and a length, as Microsoft's specification MS-XLS describes.
/// </summary>
internal static class XlsErrors
{
    private const int Formula = 0x0006;
    private const int Password = 0x002F;
    private const int SheetEntry = 0x0085;
    private const int BooleanOrError = 0x0205;

    /// <summary>By the position of each worksheet among the worksheets, from 0.</summary>
    public static ILookup<int, SheetCell> BySheet(byte[] workbook)
    {
        List<int> sheetStarts = [];
        List<(int Sheet, SheetCell Cell)> errors = [];
        int sheet = -1;
        for (int at = 0, length; at + 4 <= workbook.Length; at += 4 + length)
        {
            int type = ReadUInt16LittleEndian(workbook.AsSpan(at));
            length = Math.Min(ReadUInt16LittleEndian(workbook.AsSpan(at + 2)), workbook.Length - at - 4);
            ReadOnlySpan<byte> record = workbook.AsSpan(at + 4, length);
            sheet = sheetStarts.IndexOf(at) is >= 0 and var next ? next : sheet;
            if (type == Password)
            {
                // A workbook that is only protected against changes opens without a password, but its records are scrambled.
                break;
            }

            if (type == SheetEntry && record is [_, _, _, _, _, 0, ..])
            {
                sheetStarts.Add(ReadInt32LittleEndian(record));
            }
            else if (ErrorIn(type, record) is { } text)
            {
                int row = ReadUInt16LittleEndian(record);
                errors.Add((sheet, new SheetCell(row, ReadUInt16LittleEndian(record[2..]), text, CellTraits.Error)));
            }
        }

        return errors.ToLookup(error => error.Sheet, error => error.Cell);
    }

    /// <summary>A cell's record starts with two bytes each for its row, column and style. Its value follows.</summary>
    private static string? ErrorIn(int type, ReadOnlySpan<byte> record) => type switch
    {
        BooleanOrError when record is [_, _, _, _, _, _, var code, 1, ..] => Name(code),
        Formula when record is [_, _, _, _, _, _, 2, _, var code, _, _, _, 0xFF, 0xFF, ..] => Name(code),
        _ => null,
    };

    private static string Name(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    };
}
