using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Equipath.Files;

/// <summary>
/// The parts of an xlsx file that its sheets share. Its XML is read directly, because ExcelDataReader gives an error, a formula
/// with no value and a blank all alike, and fills in every cell up to the farthest.
/// </summary>
internal sealed class XlsxBook : IDisposable
{
    private const string BookPart = "xl/workbook.xml";

    /// <summary>A small archive can claim to unpack to any size.</summary>
    private const long MostBytesInPart = 2 * InputFile.MostBytes;

    private readonly ZipArchive _zip;
    private readonly XElement _book;

    public XlsxBook(byte[] bytes)
    {
        _zip = new ZipArchive(new MemoryStream(bytes));
        _book = Load(BookPart) ?? throw new InvalidDataException("There is no workbook in the archive.");
        CountsFrom1904 = Elements(_book, "workbookPr").Any(settings => IsTrue(settings, "date1904"));
        IsUncalculated = Elements(_book, "calcPr").Any(settings => IsTrue(settings, "fullCalcOnLoad"));
        Formats = ReadFormats();
        SharedTexts = ReadSharedTexts();
    }

    public bool CountsFrom1904 { get; }

    /// <summary>Whether a program wrote the formulas and left it to Excel to work them out.</summary>
    public bool IsUncalculated { get; }

    /// <summary>The number format of each style that a cell can refer to.</summary>
    public CellFormat[] Formats { get; }

    public List<string> SharedTexts { get; }

    public static bool IsIn(ZipArchive zip) => Find(zip, BookPart) is not null;

    public List<Sheet> Sheets()
    {
        ILookup<string?, string?> targets = Elements(Load("xl/_rels/workbook.xml.rels"), "Relationship")
            .ToLookup(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        return [.. Elements(_book, "sheet").Select(sheet =>
        {
            string target = targets[Attribute(sheet, "id")].FirstOrDefault() ?? "";
            string part = target.StartsWith('/') ? target[1..] : "xl/" + target;
            return new Sheet(
                Attribute(sheet, "name") ?? "",
                Attribute(sheet, "state") is null or "visible",
                merged => XlsxSheet.Cells(this, part, merged));
        })];
    }

    /// <summary>A reader of one file in the archive, or null if there is none.</summary>
    public XmlReader? Open(string part) => Find(_zip, part) switch
    {
        null => null,
        { Length: > MostBytesInPart } => throw new InvalidDataException("A part is too large."),
        var entry => XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true, CheckCharacters = false }),
    };

    public void Dispose() => _zip.Dispose();

    private static ZipArchiveEntry? Find(ZipArchive zip, string part) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase));

    /// <summary>Namespaces are ignored, since strict and ordinary workbooks differ in nothing else that matters here.</summary>
    private static IEnumerable<XElement> Elements(XElement? parent, string name) =>
        parent?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static bool IsTrue(XElement element, string name) => Attribute(element, name) is "1" or "true";

    private XElement? Load(string part)
    {
        using XmlReader? reader = Open(part);
        return reader is null ? null : XElement.Load(reader);
    }

    private CellFormat[] ReadFormats()
    {
        static int Id(XElement element) => XmlConvert.ToInt32(Attribute(element, "numFmtId") ?? "0");
        XElement? styles = Load("xl/styles.xml");
        ILookup<int, CellFormat> custom = Elements(styles, "numFmts").Elements()
            .ToLookup(Id, format => new CellFormat(Attribute(format, "formatCode") ?? ""));
        IEnumerable<int> ids = Elements(styles, "cellXfs").Elements().Select(Id);
        return [.. ids.Select(id => custom[id].FirstOrDefault() ?? CellFormat.BuiltIn(id))];
    }

    private List<string> ReadSharedTexts()
    {
        List<string> texts = [];
        using XmlReader? reader = Open("xl/sharedStrings.xml");
        while (reader is not null && reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                texts.Add(XlsxSheet.Clean(XlsxSheet.Contents(reader).Value));
            }
        }

        return texts;
    }
}
