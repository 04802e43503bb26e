using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Equipath.Files;

/// <summary>A file that shows any damage: a line with its format, the SHA-256 of the rest, and gzipped content.</summary>
internal static class ChecksummedFile
{
    private static ReadOnlySpan<byte> Family => "equipath part "u8;

    /// <summary>The format is one digit, and ends the line.</summary>
    private static int HashStart => Family.Length + 2;

    private static int ContentStart => HashStart + SHA256.HashSizeInBytes;

    public static void Write(string path, int format, Action<Stream> write) => AtomicFile.Write(path, file =>
    {
        file.Write(Family);
        file.Write(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{format}\n")));
        file.Position = ContentStart;
        using (var content = new BufferedStream(new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true), 1 << 16))
        {
            write(content);
        }

        file.Position = ContentStart;
        byte[] hash = SHA256.HashData(file);
        file.Position = HashStart;
        file.Write(hash);
    });

    /// <exception cref="InvalidDataException">The file is not as it was written.</exception>
    public static T Read<T>(string path, Func<Stream, T> read)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        Span<byte> start = stackalloc byte[ContentStart];
        bool whole = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length;
        if (!whole || !SHA256.HashData(file).AsSpan().SequenceEqual(start[HashStart..]) || !start.StartsWith(Family))
        {
            throw new InvalidDataException("it is damaged");
        }

        if (start[Family.Length] - '0' is < 1 or > ScenarioDefinition.LatestFormat || start[HashStart - 1] != '\n')
        {
            throw new InvalidDataException("it is in a format that this version does not know");
        }

        file.Position = ContentStart;
        using var content = new BufferedStream(new GZipStream(file, CompressionMode.Decompress), 1 << 16);
        return read(content);
    }
}
