using System.Runtime.InteropServices;
using System.Text;

namespace Equipath.Files;

/// <summary>
/// Takes one stream out of a compound document, the container of an xls workbook (Microsoft's specification MS-CFB). The document
/// is cut into sectors, and a table gives the sector that follows each one.
/// </summary>
internal static class CompoundFile
{
    private const int EntryBytes = 128;
    private const int SmallSectorBytes = 64;

    /// <summary>Shorter streams are kept in small sectors, which are packed into a stream of their own.</summary>
    private const int ShortStream = 4096;

    /// <summary>The first stream with one of the names.</summary>
    public static byte[] Read(byte[] file, params string[] names)
    {
        int size = 1 << Math.Clamp((int)file[0x1E], 9, 12);
        byte[] sectors = [.. file.AsSpan(size), .. new byte[size]];
        int[] Numbers(int sector) => AsNumbers(sectors.AsSpan(checked(sector * size), size));

        // The header lists the first 109 sectors of the table, and the rest of the list is chained by each last entry.
        List<int> listed = [.. AsNumbers(file.AsSpan(0x4C, 4 * 109))];
        for (int more = BitConverter.ToInt32(file, 0x44); more >= 0 && listed.Count < sectors.Length / size;)
        {
            listed.AddRange(Numbers(more)[..^1]);
            more = Numbers(more)[^1];
        }

        int[] next = [.. listed.Take(BitConverter.ToInt32(file, 0x2C)).SelectMany(Numbers)];
        byte[] Stream(int first) => Follow(sectors, size, next, first);
        byte[][] entries = [.. Stream(BitConverter.ToInt32(file, 0x30)).Chunk(EntryBytes)];
        byte[] entry = entries.First(entry =>
            names.Contains(Encoding.Unicode.GetString(entry, 0, 64).Split('\0')[0], StringComparer.OrdinalIgnoreCase));
        int start = BitConverter.ToInt32(entry, 0x74);
        int length = BitConverter.ToInt32(entry, 0x78);
        byte[] stream = length >= ShortStream
            ? Stream(start)
            : Follow(
                Stream(BitConverter.ToInt32(entries[0], 0x74)),
                SmallSectorBytes,
                AsNumbers(Stream(BitConverter.ToInt32(file, 0x3C))),
                start);
        return stream[..length];
    }

    private static int[] AsNumbers(ReadOnlySpan<byte> bytes) => MemoryMarshal.Cast<byte, int>(bytes).ToArray();

    private static byte[] Follow(byte[] sectors, int size, int[] next, int first)
    {
        using var stream = new MemoryStream();
        for (int sector = first; sector >= 0; sector = next[sector])
        {
            stream.Write(sectors, checked(sector * size), size);
            if (stream.Length > sectors.Length)
            {
                throw new InvalidDataException("The sectors form a loop.");
            }
        }

        return stream.ToArray();
    }
}
