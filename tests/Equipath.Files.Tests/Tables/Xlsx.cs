using System.IO.Compression;
using System.Security;
using static System.FormattableString;

namespace Equipath.Files.Tests;

/// <summary>Makes small workbooks. A cell is a text, a number, a date, null, or a number shown in some format.</summary>
internal static class Xlsx
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>"
                + string.Concat(
                    sheets.Select((sheet, n) => Invariant($"<sheet name='{sheet.Name}' sheetId='{n + 1}' r:id='s{n}'/>")))
                + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + string.Concat(sheets.Select((_, n) =>
                    Invariant($"<Relationship Id='s{n}' Type='{Links}/worksheet' Target='worksheets/sheet{n}.xml'/>")))
                + "</Relationships>");
            Add("xl/styles.xml", $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts>"
                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/>"
                + "<xf numFmtId='164' applyNumberFormat='1'/>"
                + "<xf numFmtId='10' applyNumberFormat='1'/></cellXfs></styleSheet>");
            foreach ((int n, (_, object?[][] rows)) in sheets.Index())
            {
                string data = string.Concat(rows.Select(Row));
                string merged = string.Concat(
                    rows.SelectMany(row => row).OfType<Merge>().Select(merge => $"<mergeCell ref='{merge.Range}'/>"));
                Add(
                    Invariant($"xl/worksheets/sheet{n}.xml"),
                    $"<worksheet {Main}><sheetData>{data}</sheetData><mergeCells>{merged}</mergeCells></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static string Row(object?[] cells, int row) => Invariant($"<row r='{row + 1}'>")
        + string.Concat(cells.Select((cell, column) => Cell(Invariant($"{(char)('A' + column)}{row + 1}"), cell))) + "</row>";

    private static string Cell(string at, object? value) => value switch
    {
        null or Merge => "",
        Raw raw => $"<c r='{at}' {raw.Xml}</c>",
        string text => $"<c r='{at}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        DateTime date => Invariant($"<c r='{at}' s='1'><v>{date.ToOADate()}</v></c>"),
        FiveDigits code => Invariant($"<c r='{at}' s='2'><v>{code.Value}</v></c>"),
        Percent share => Invariant($"<c r='{at}' s='3'><v>{share.Value}</v></c>"),
        _ => Invariant($"<c r='{at}'><v>{value}</v></c>"),
    };

    /// <summary>A cell's XML, from after its address to before its closing tag.</summary>
    public sealed record Raw(string Xml);

    /// <summary>Merges a range such as A1:B1, wherever in the sheet it is put.</summary>
    public sealed record Merge(string Range);

    public sealed record FiveDigits(int Value);

    public sealed record Percent(double Value);
}
