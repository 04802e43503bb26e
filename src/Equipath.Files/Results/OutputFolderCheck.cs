namespace Equipath.Files;

/// <summary>Refuses an output folder that holds anything but earlier results of the same kind.</summary>
internal static class OutputFolderCheck
{
    private static readonly string[] DesktopFiles = [".DS_Store", "Thumbs.db", "desktop.ini"];

    /// <summary>Checks that a folder may be written to, and marks it as ours.</summary>
    public static void Admit(string path, string kind)
    {
        for (string? step = Path.GetFullPath(path); step is not null; step = Path.GetDirectoryName(step))
        {
            if (File.Exists(step))
            {
                throw new InputException(
                    path,
                    $"{Path.GetFileName(step)} is a file, not a folder.",
                    $"Give a new or empty folder with {Field.Name("Folder")}.");
            }
        }

        string work = Path.Combine(path, OutputFolder.WorkName);
        if (Directory.Exists(path) && OtherContent(path) is { } other && !OutputFolder.IsOurs(path))
        {
            throw new InputException(path, $"this folder has other content, such as {other}, and was left as it is.",
                $"Give a new or empty folder with {Field.Name("Folder")}.");
        }

        if (FileManifest.Read(work) is { Kind: { } earlier } && earlier != kind)
        {
            throw new InputException(path, $"this folder holds the results of a {earlier}, and was left as it is.",
                $"Give another folder with {Field.Name("Folder")}.");
        }

        Directory.CreateDirectory(work);
    }

    private static string? OtherContent(string path) => Directory.EnumerateFileSystemEntries(path)
        .Select(Path.GetFileName)
        .Where(name => name != OutputFolder.WorkName && !DesktopFiles.Contains(name))
        .Min(StringComparer.Ordinal);
}
