using System.Text;

namespace Equipath.Files;

/// <summary>Writes a file so that a reader, a crash or a full disk finds either the old content or all of the new.</summary>
internal static class AtomicFile
{
    /// <summary>How the name of a file ends while it is being written. Only a killed process leaves one behind.</summary>
    public const string PartialSuffix = ".partial";

    /// <summary>Writes UTF-8 with no byte-order mark.</summary>
    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 with no byte-order mark and LF line ends.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Creates the folder if need be. <paramref name="write"/> must leave the stream open.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Directory.CreateDirectory(folder);
        string partial = Path.Combine(folder, $".{Path.GetFileName(path)}.{Guid.NewGuid():N}{PartialSuffix}");
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
