using System.Security.Cryptography;

namespace Equipath.Files;

/// <summary>A file that Equipath wrote, known by its name and the SHA-256 of its content.</summary>
internal sealed record StoredFile(string Name, string Hash)
{
    public static StoredFile Of(string folder, string name, bool flush = false)
    {
        using var stream = new FileStream(
            Path.Combine(folder, name), FileMode.Open, flush ? FileAccess.ReadWrite : FileAccess.Read, FileShare.ReadWrite);
        if (flush)
        {
            stream.Flush(flushToDisk: true);
        }

        return new(name, Convert.ToHexStringLower(SHA256.HashData(stream)));
    }

    public bool IsIn(string folder) => File.Exists(Path.Combine(folder, Name)) && Of(folder, Name) == this;
}

/// <summary>What Equipath wrote to a folder. Only a file that is listed, and unchanged, may be replaced or removed.</summary>
internal sealed record FileManifest(string Kind, List<StoredFile> Files)
{
    private const string FileName = "files";
    private const string Heading = "equipath format 1 ";

    /// <summary>The list, or null where it is missing or damaged.</summary>
    public static FileManifest? Read(string work)
    {
        string path = Path.Combine(work, FileName);
        string[] lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        if (lines.Length == 0 || !lines[0].StartsWith(Heading, StringComparison.Ordinal))
        {
            return null;
        }

        var files = lines.Skip(1)
            .Select(line => line.Split("  ", 2))
            .Where(parts => parts.Length == 2 && !Path.IsPathRooted(parts[1]) && !parts[1].Split('/', '\\').Contains(".."))
            .Select(parts => new StoredFile(parts[1], parts[0]));
        return new(lines[0][Heading.Length..], [.. files]);
    }

    public void Write(string work)
    {
        var lines = Files.Select(file => $"{file.Hash}  {file.Name}\n").Prepend($"{Heading}{Kind}\n");
        AtomicFile.WriteText(Path.Combine(work, FileName), string.Concat(lines));
    }
}
