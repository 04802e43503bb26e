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
    private readonly FileLock _held;
    private readonly string _kind;
    private readonly List<string> _staged = [];

    private OutputFolder(string path, string kind, FileLock held) => (Location, _kind, _held) = (path, kind, held);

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
        var folder = new OutputFolder(path, kind, FileLock.TryTake(LockPath(path)) ?? throw Busy(path));
        folder.ClearStaging();
        return folder;
    }

    /// <summary>Holds a folder beside others that each write their own files, and keeps out any that would claim it.</summary>
    public static FileLock Share(string path, string kind)
    {
        Admit(path, kind);
        return FileLock.TryShare(LockPath(path)) ?? throw Busy(path);
    }

    public static bool IsOurs(string path) => Directory.Exists(Path.Combine(path, WorkName));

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

        string work = Path.Combine(path, WorkName);
        if (Directory.Exists(path) && OtherContent(path) is { } other && !IsOurs(path))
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

    /// <summary>Where to write the result of a name. <see cref="Commit"/> moves it into the folder.</summary>
    public string Stage(string name)
    {
        _staged.Add(name);
        return WithFolder(Path.Combine(Staging, name));
    }

    /// <summary>Puts the staged files in place of the earlier results.</summary>
    /// <param name="keep">Picks, by full path, earlier results that stay if not replaced. The rest go as stale.</param>
    /// <returns>A warning for each edited file that had to be set aside under another name.</returns>
    public IReadOnlyList<string> Commit(Func<string, bool>? keep = null)
    {
        var earlier = FileManifest.Read(Work)?.Files ?? [];
        var fresh = _staged.Distinct().Select(name => StoredFile.Of(Staging, name, flush: true)).ToList();

        // Both generations are listed while files move, so that a crash leaves none of ours looking like someone else's.
        new FileManifest(_kind, [.. earlier, .. fresh]).Write(Work);
        var warnings = new List<string>();
        foreach (string name in fresh.Select(file => file.Name))
        {
            string target = Path.Combine(Location, name);
            if (File.Exists(target) && StoredFile.Of(Location, name) is var present && !earlier.Contains(present)
                && !fresh.Contains(present))
            {
                warnings.Add($"{target} was not as Equipath left it, so it is kept as {SetAside(name)}.");
            }

            File.Move(Path.Combine(Staging, name), WithFolder(target), overwrite: true);
        }

        var stays = earlier.Where(file => !_staged.Contains(file.Name) && file.IsIn(Location)).Distinct()
            .ToLookup(file => keep?.Invoke(Path.GetFullPath(Path.Combine(Location, file.Name))) == true);
        foreach (var file in stays[false])
        {
            Remove(file.Name);
        }

        new FileManifest(_kind, [.. stays[true], .. fresh]).Write(Work);
        ClearStaging();
        return warnings;
    }

    public void Dispose()
    {
        ClearStaging();
        _held.Dispose();
    }

    private static string LockPath(string path) => Path.Combine(path, WorkName, "lock");

    private static InputException Busy(string path) =>
        new(path, "another equipath is writing to this folder.", $"Wait for it, or give another {Field.Name("Folder")}.");

    private static string? OtherContent(string path) => Directory.EnumerateFileSystemEntries(path)
        .Select(Path.GetFileName)
        .Where(name => name != WorkName && !DesktopLitter.Contains(name))
        .Min(StringComparer.Ordinal);

    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private void Remove(string name)
    {
        File.Delete(Path.Combine(Location, name));
        string subfolder = Path.Combine(Location, Path.GetDirectoryName(name)!);
        if (!Directory.EnumerateFileSystemEntries(subfolder).Any())
        {
            Directory.Delete(subfolder);
        }
    }

    private string SetAside(string name)
    {
        string stem = Path.ChangeExtension(name, null), extension = Path.GetExtension(name);
        string kept = Enumerable.Range(1, int.MaxValue)
            .Select(number => $"{stem}.edited{(number == 1 ? "" : $"-{number}")}{extension}")
            .First(candidate => !Path.Exists(Path.Combine(Location, candidate)));
        File.Move(Path.Combine(Location, name), Path.Combine(Location, kept));
        return kept;
    }

    private void ClearStaging()
    {
        _staged.Clear();
        if (Directory.Exists(Staging))
        {
            Directory.Delete(Staging, recursive: true);
        }
    }
}
