using System.IO.Compression;

namespace Equipath.Files;

/// <summary>Takes a table out of a gzip or zip file.</summary>
internal static class Archive
{
    private static readonly string[] TableEndings = [".csv", ".tsv", ".xlsx", ".xls", ".gz"];

    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    /// <summary>
    /// The table's own bytes and its name in messages. Bytes that are not packed come back as they are. Of several files in a zip
    /// file, <see cref="TableOptions.Sheet"/> chooses one, and is then spent.
    /// </summary>
    public static (byte[] Bytes, string File, TableOptions Options) Unpack(byte[] bytes, string file, TableOptions options)
    {
        try
        {
            if (IsZip(bytes))
            {
                using var zip = new ZipArchive(new MemoryStream(bytes));
                if (XlsxBook.IsIn(zip))
                {
                    return (bytes, file, options);
                }

                ZipArchiveEntry[] entries = Files(zip, file);
                ZipArchiveEntry entry = Choose(entries, file, options);
                using Stream packed = entry.Open();
                bytes = InputFile.ReadAll(packed, file);
                if (entries.Length > 1)
                {
                    file = $"{file}[{entry.FullName}]";
                    options = options with { Sheet = null };
                }
            }

            return (bytes is [0x1F, 0x8B, ..] ? Gunzip(bytes, file) : bytes, file, options);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged(file);
        }
    }

    private static InputException Damaged(string file) => new(
        file, "this is not a readable Excel workbook or archive: it is damaged or has a password.", "Download or save it again.");

    private static byte[] Gunzip(byte[] bytes, string file)
    {
        using var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        byte[] unpacked = InputFile.ReadAll(gzip, file);

        // A download that was cut short unpacks without complaint, but lacks the length that closes each part of a gzip file.
        ReadOnlySpan<byte> length = BitConverter.GetBytes(unpacked.Length);
        bool isOnePart = bytes.Length >= 18 && bytes.AsSpan(bytes.Length - 4).SequenceEqual(length);
        return isOnePart || EndsWithWholePart(bytes) ? unpacked : throw Damaged(file);
    }

    /// <summary>Gzip files can be joined end to end, and then close with the length of their last part alone.</summary>
    private static bool EndsWithWholePart(byte[] bytes)
    {
        int start = bytes.AsSpan().LastIndexOf((ReadOnlySpan<byte>)[0x1F, 0x8B, 8]);
        if (start <= 0 || bytes.Length - start < 18)
        {
            return false;
        }

        using var last = new GZipStream(new MemoryStream(bytes, start, bytes.Length - start), CompressionMode.Decompress);
        return InputFile.ReadAll(last, "").Length == BitConverter.ToInt32(bytes, bytes.Length - 4);
    }

    private static ZipArchiveEntry[] Files(ZipArchive zip, string file) =>
        zip.GetEntry("content.xml") is not null || zip.GetEntry("[Content_Types].xml") is not null
            ? throw new InputException(file, "this kind of document cannot be read.", "Save it as xlsx or CSV.")
            : [.. zip.Entries.Where(entry => entry.Length > 0 && !entry.Name.StartsWith('.'))];

    private static ZipArchiveEntry Choose(ZipArchiveEntry[] entries, string file, TableOptions options)
    {
        string[] names = [.. entries.Select(entry => entry.FullName)];
        if (entries.Length > 1 && options.Sheet is { } asked)
        {
            return Array.Find(entries, entry => entry.FullName == asked) ?? Array.Find(entries, entry => entry.Name == asked)
                ?? throw new InputException(file, $"the archive has no file \"{asked}\".", Spelling.Suggest(asked, names));
        }

        ZipArchiveEntry[] tables = entries.Length == 1
            ? entries
            : Array.FindAll(entries, entry => TableEndings.Contains(Path.GetExtension(entry.Name).ToLowerInvariant()));
        return tables is [var only] ? only
            : entries.Length == 0 ? throw new InputException(file, "the archive is empty.", "Download it again.")
            : throw new InputException(
                file,
                $"the archive holds several files: {Spelling.List(names)}.",
                $"Name one, as in {options.SheetSetting((tables.FirstOrDefault() ?? entries[0]).FullName)}.");
    }
}
