namespace Equipath.Files;

/// <summary>
/// A folder that one command holds while it writes its results. A folder with other content is refused. Earlier results are
/// replaced only when all the new ones are safely on disk, and no file that someone else wrote or edited is ever lost.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    /// <summary>The subfolder that marks a folder as ours, and holds the lock, the list of files and unfinished work.</summary>
    public const string WorkName = ".equipath";

    private static readonly string[] DesktopLitter = [".DS_Store", "Thumbs.db", "desktop.ini"];
    private readonly FileLock held;
    private readonly string kind;
    private readonly List<string> staged = [];

    private OutputFolder(string path, string kind, FileLock held) => (Location, this.kind, this.held) = (path, kind, held);

    /// <summary>The path as the user gave it.</summary>
    public string Location { get; }

    public string Work => Path.Combine(Location, WorkName);

    private string Staging => Path.Combine(Work, "staging");

    /// <summary>Takes a folder, before any long work starts.</summary>
    /// <param name="path">A folder that is new, is empty, or holds earlier results of the same kind.</param>
    /// <param name="kind">What it will hold, such as "study" or "fit".</param>
    public static OutputFolder Claim(string path, string kind)
    {
        Admit(path, kind);
        var held = FileLock.TryTake(Path.Combine(path, WorkName, "lock"))
            ?? throw new InputException(path, "Another equipath is writing to this folder.", "Wait for it, or give another --out.");
        var folder = new OutputFolder(path, kind, held);
        folder.ClearStaging();
        return folder;
    }

    /// <summary>Checks that a folder may be written to and marks it as ours, without locking it.</summary>
    public static void Admit(string path, string kind)
    {
        for (string? step = Path.GetFullPath(path); step is not null; step = Path.GetDirectoryName(step))
        {
            if (File.Exists(step))
            {
                throw new InputException(path, $"{Path.GetFileName(step)} is a file, not a folder.", "Give a new or empty folder with --out.");
            }
        }

        string work = Path.Combine(path, WorkName);
        if (Directory.Exists(path) && !Directory.Exists(work) && OtherContent(path) is { } other)
        {
            throw new InputException(path, $"This folder has other content, such as {other}, and was left as it is.",
                "Give a new or empty folder with --out.");
        }

        if (FileManifest.Read(work) is { Kind: { } earlier } && earlier != kind)
        {
            throw new InputException(path, $"This folder holds the results of a {earlier}, and was left as it is.",
                "Give another folder with --out.");
        }

        Directory.CreateDirectory(work);
    }

    /// <summary>Where to write the result called <paramref name="name"/>. <see cref="Commit"/> moves it into the folder.</summary>
    public string Stage(string name)
    {
        Directory.CreateDirectory(Staging);
        staged.Add(name);
        return Path.Combine(Staging, name);
    }

    /// <summary>Puts the staged files in place of the earlier results.</summary>
    /// <param name="keepEarlier">Whether earlier results that are not replaced stay, instead of being removed as stale.</param>
    /// <returns>A warning for each edited file that had to be set aside under another name.</returns>
    public IReadOnlyList<string> Commit(bool keepEarlier = false)
    {
        var earlier = FileManifest.Read(Work)?.Files ?? [];
        var fresh = staged.Distinct().Select(name => StoredFile.Of(Staging, name, flush: true)).ToList();

        // Both generations are listed while files move, so that a crash leaves none of ours looking like someone else's.
        new FileManifest(kind, [.. earlier, .. fresh]).Write(Work);
        var warnings = new List<string>();
        foreach (string name in fresh.Select(file => file.Name))
        {
            string target = Path.Combine(Location, name);
            if (File.Exists(target) && StoredFile.Of(Location, name) is var present && !earlier.Contains(present) && !fresh.Contains(present))
            {
                warnings.Add($"{target} was not as Equipath left it, so it is kept as {SetAside(name)}.");
            }

            File.Move(Path.Combine(Staging, name), target, overwrite: true);
        }

        var untouched = earlier.Where(file => !staged.Contains(file.Name) && file.IsIn(Location)).Distinct().ToList();
        if (!keepEarlier)
        {
            untouched.ForEach(file => File.Delete(Path.Combine(Location, file.Name)));
            untouched.Clear();
        }

        new FileManifest(kind, [.. untouched, .. fresh]).Write(Work);
        ClearStaging();
        return warnings;
    }

    public void Dispose()
    {
        ClearStaging();
        held.Dispose();
    }

    private static string? OtherContent(string path) => Directory.EnumerateFileSystemEntries(path)
        .Select(Path.GetFileName)
        .Where(name => name != WorkName && !DesktopLitter.Contains(name))
        .Min(StringComparer.Ordinal);

    private string SetAside(string name)
    {
        string stem = Path.GetFileNameWithoutExtension(name), extension = Path.GetExtension(name);
        string kept = Enumerable.Range(1, int.MaxValue)
            .Select(number => $"{stem}.edited{(number == 1 ? "" : $"-{number}")}{extension}")
            .First(candidate => !Path.Exists(Path.Combine(Location, candidate)));
        File.Move(Path.Combine(Location, name), Path.Combine(Location, kept));
        return kept;
    }

    private void ClearStaging()
    {
        staged.Clear();
        if (Directory.Exists(Staging))
        {
            Directory.Delete(Staging, recursive: true);
        }
    }
}
