using System.Security.Cryptography;

namespace Equipath.Files;

/// <summary>Opens a user's file, and turns whatever stops that into a fault.</summary>
internal static class InputFile
{
    public const long MostBytes = 1L << 29;

    public static string ReadText(string path) => TextDecoder.Decode(ReadBytes(path), path);

    /// <summary>The hash that <c>sha256sum</c> prints.</summary>
    public static string Sha256(string path) => Convert.ToHexStringLower(SHA256.HashData(ReadBytes(path)));

    public static byte[] ReadBytes(string path)
    {
        try
        {
            // A spreadsheet program may still hold the file open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return file.CanSeek && file.Length > MostBytes ? throw TooLarge(path) : ReadAll(file, path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, "there is no such file.", NearestFile(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Directory.Exists(path)
                ? new InputException(path, "this is a folder.", "Name a file in it.")
                : new InputException(path, $"the file cannot be read. {error.Message}", "Check its name and permissions.");
        }
    }

    /// <summary>
    /// Reads a stream that may never end, such as a pipe or a packed file, up to the most that a file may hold.
    /// </summary>
    public static byte[] ReadAll(Stream stream, string file)
    {
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (bytes.Length + count > MostBytes)
            {
                throw TooLarge(file);
            }

            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }

    private static InputException TooLarge(string file) =>
        new(file, "the file holds more than 512 MB.", "Keep only the rows and columns that you need.");

    private static string NearestFile(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*", new EnumerationOptions()) : [];
        string[] nearest = Spelling.Nearest(Path.GetFileName(path), files.Select(file => Path.GetFileName(file)));
        return nearest.Length > 0 ? $"Did you mean {Spelling.List(nearest, "or")}?" : "Check the path.";
    }
}
