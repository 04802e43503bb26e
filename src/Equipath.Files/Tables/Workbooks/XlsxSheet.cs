using System.Globalization;
using System.Text;
using System.Xml;

namespace Equipath.Files;

/// <summary>Streams the cells of one sheet of an xlsx file.</summary>
internal static class XlsxSheet
{
    private const int MostColumnLetters = 3;

    public static IEnumerable<SheetCell> Cells(XlsxBook book, string part, List<MergedRange> merged)
    {
        using XmlReader reader = book.Open(part) ?? throw new InvalidDataException("A sheet is missing.");
        int row = -1;
        int column = -1;
        while (reader.Read())
        {
            // A row or cell with no address follows the one before it.
            switch (reader.NodeType == XmlNodeType.Element ? reader.LocalName : null)
            {
                case "row":
                    row = reader["r"] is { } number ? XmlConvert.ToInt32(number) - 1 : row + 1;
                    column = -1;
                    break;
                case "c":
                    (row, column) = reader["r"] is { } address ? Position(address) : (row, column + 1);
                    if (Cell(book, reader, row, column) is { Text.Length: > 0 } cell)
                    {
                        yield return cell;
                    }

                    break;
                case "mergeCell" when reader["ref"]?.Split(':') is [var first, var last]:
                    merged.Add(new(Position(first).Row, Position(first).Column, Position(last).Row, Position(last).Column));
                    break;
            }
        }
    }

    /// <summary>The value and the formula inside an element, without phonetic guides. The reader is left on its end.</summary>
    public static (string Value, string? Formula) Contents(XmlReader reader)
    {
        var value = new StringBuilder();
        string? formula = null;
        string inside = "";
        bool isPhonetic = false;
        bool isEmpty = reader.IsEmptyElement;
        int depth = reader.Depth;
        while (!isEmpty && reader.Read() && reader.Depth > depth)
        {
            if (reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inside = reader.NodeType == XmlNodeType.Element && !reader.IsEmptyElement ? reader.LocalName : "";
                isPhonetic = reader.LocalName == "rPh" ? inside.Length > 0 : isPhonetic;
                formula ??= reader.LocalName == "f" ? "" : null;
            }
            else if (inside == "f")
            {
                formula = reader.Value;
            }
            else if (inside is "v" or "t" && !isPhonetic)
            {
                value.Append(reader.Value);
            }
        }

        return (value.ToString(), formula);
    }

    /// <summary>Excel writes a control character as, say, <c>_x000D_</c>.</summary>
    public static string Clean(string text) => TableRow.Clean(XmlConvert.DecodeName(text));

    private static SheetCell Cell(XlsxBook book, XmlReader reader, int row, int column)
    {
        string type = reader["t"] ?? "n";
        int style = reader["s"] is { Length: > 0 } index ? XmlConvert.ToInt32(index) : 0;
        (string value, string? formula) = Contents(reader);

        // A program that cannot calculate stores nothing for a formula, or stores 0 and asks Excel to calculate on opening.
        if (formula is not null && type == "n" && (value.Length == 0 || (value == "0" && book.IsUncalculated)))
        {
            return new SheetCell(row, column, "=" + TableRow.Clean(formula), CellTraits.Error);
        }

        return type switch
        {
            _ when value.Length == 0 => new SheetCell(row, column, ""),
            "e" => new SheetCell(row, column, TableRow.Clean(value), CellTraits.Error),
            "s" => new SheetCell(row, column, book.SharedTexts[XmlConvert.ToInt32(value)]),
            "b" => new SheetCell(row, column, value == "1" ? "True" : "False"),
            "d" when DateTime.TryParse(value, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out DateTime date) =>
                new SheetCell(row, column, CellFormat.IsoText(date)),
            "n" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                (book.Formats.ElementAtOrDefault(style) ?? CellFormat.BuiltIn(0)).Cell(row, column, number, book.CountsFrom1904),
            _ => new SheetCell(row, column, Clean(value)),
        };
    }

    /// <summary>The row and column, from 0, of an address such as AB12.</summary>
    private static (int Row, int Column) Position(string address)
    {
        int letters = address.AsSpan().IndexOfAnyExceptInRange('A', 'Z');
        if (letters is < 1 or > MostColumnLetters)
        {
            throw new FormatException("A cell has no valid address.");
        }

        int column = address[..letters].Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1);
        return (XmlConvert.ToInt32(address[letters..]) - 1, column - 1);
    }
}
