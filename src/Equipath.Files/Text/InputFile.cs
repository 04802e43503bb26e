using System.Security.Cryptography;

namespace Equipath.Files;

/// <summary>Opens a user's file, and turns whatever stops that into a fault.</summary>
internal static class InputFile
{
    private const long MostBytes = 1L << 29;

    public static string ReadText(string path) => TextDecoder.Decode(ReadBytes(path), path);

    /// <summary>The hash that <c>sha256sum</c> prints.</summary>
    public static string Sha256(string path) => Convert.ToHexStringLower(SHA256.HashData(ReadBytes(path)));

    public static byte[] ReadBytes(string path)
    {
        try
        {
            // A spreadsheet program may still hold the file open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (file.CanSeek && file.Length > MostBytes)
            {
                throw new InputException(
                    path, "the file is larger than 512 MB.", "Keep only the rows and columns that you need.");
            }

            using var bytes = new MemoryStream();
            file.CopyTo(bytes);
            return bytes.ToArray();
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

    private static string NearestFile(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*", new EnumerationOptions()) : [];
        string[] nearest = Spelling.Nearest(Path.GetFileName(path), files.Select(file => Path.GetFileName(file)));
        return nearest.Length > 0 ? $"Did you mean {Spelling.List(nearest, "or")}?" : "Check the path.";
    }
}
