using System.Text;

namespace Equipath.Files;

/// <summary>
/// A folder that one command holds while it writes its results. Earlier results are replaced all together or not at all, once
/// the new ones are safely on disk, and no file that someone else wrote or edited is ever lost.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    /// <summary>The subfolder that marks a folder as ours, and holds the lock, the list of files and unfinished work.</summary>
    public const string WorkName = ".equipath";

    private readonly FileLock _lock;
    private readonly string _kind;
    private readonly List<string> _staged = [];

    private OutputFolder(string path, string kind, FileLock held)
    {
        Location = path;
        _kind = kind;
        _lock = held;
    }

    /// <summary>The path as the user gave it.</summary>
    public string Location { get; }

    private bool Excel { get; init; }

    private string Work => Path.Combine(Location, WorkName);

    private string Staging => Path.Combine(Work, "staging");

    /// <summary>Takes a folder, before any long work starts.</summary>
    /// <param name="path">A folder that is new, is empty, or holds earlier results of the same kind.</param>
    /// <param name="kind">What it will hold, such as "study" or "fit".</param>
    /// <param name="excel">Whether CSV files start with a byte-order mark, without which Excel garbles accents.</param>
    public static OutputFolder Claim(string path, string kind, bool excel = false)
    {
        OutputFolderCheck.Admit(path, kind);
        var folder = new OutputFolder(path, kind, FileLock.TryTake(LockPath(path)) ?? throw Busy(path)) { Excel = excel };
        folder.ClearStaging();
        return folder;
    }

    /// <summary>Holds a folder beside others that each write their own files, and keeps out any that would claim it.</summary>
    public static FileLock Share(string path, string kind)
    {
        OutputFolderCheck.Admit(path, kind);
        return FileLock.TryShare(LockPath(path)) ?? throw Busy(path);
    }

    public static bool IsOurs(string path) => Directory.Exists(Path.Combine(path, WorkName));

    /// <summary>Where to write the result of a name. <see cref="Commit"/> moves it into the folder.</summary>
    public string Stage(string name)
    {
        _staged.Add(name);
        return WithFolder(Path.Combine(Staging, name));
    }

    /// <summary>Puts the staged files in place of the earlier results. If that fails, the earlier ones stay whole.</summary>
    /// <param name="keep">Picks, by full path, earlier results that stay if not replaced. The rest go as stale.</param>
    /// <returns>A warning for each edited file that had to be set aside under another name.</returns>
    public IReadOnlyList<string> Commit(Func<string, bool>? keep = null)
    {
        List<StoredFile> earlier = FileManifest.Read(Work)?.Files ?? [];
        List<StoredFile> fresh = [.. _staged.Distinct().Select(Finish)];
        var isKept = earlier.Where(file => !_staged.Contains(file.Name) && File.Exists(PathOf(file.Name))).Distinct()
            .ToLookup(file => keep?.Invoke(Path.GetFullPath(PathOf(file.Name))) == true);
        fresh.Concat(isKept[false]).ToList().ForEach(file => FileInUse.WaitFor(PathOf(file.Name)));
        List<StoredFile> stale = [.. isKept[false].Where(file => file.IsIn(Location))];

        // Old and new files are both listed while they move, so that after a crash neither is taken for the user's own.
        List<StoredFile> ours = [.. earlier.Union(fresh)];
        new FileManifest(_kind, ours).Write(Work);
        var warnings = new List<string>();
        FileTransaction.Run(Path.Combine(Staging, ".replaced"), files =>
        {
            foreach (string name in fresh.Select(file => file.Name))
            {
                if (File.Exists(PathOf(name)) && !ours.Contains(StoredFile.Of(Location, name)))
                {
                    string edited = NameForEdited(name);
                    files.Move(PathOf(name), PathOf(edited));
                    warnings.Add($"{PathOf(name)} was not as Equipath left it, so it is kept as {edited}.");
                }

                files.Move(Path.Combine(Staging, name), WithFolder(PathOf(name)));
            }

            stale.ForEach(file => files.Delete(PathOf(file.Name)));
            new FileManifest(_kind, [.. isKept[true], .. fresh]).Write(Work);
        });
        stale.ForEach(file => RemoveIfEmpty(Path.GetDirectoryName(PathOf(file.Name))!));
        ClearStaging();
        return warnings;
    }

    public void Dispose()
    {
        ClearStaging();
        _lock.Dispose();
    }

    private static string LockPath(string path) => Path.Combine(path, WorkName, "lock");

    private static InputException Busy(string path) =>
        new(path, "another equipath is writing to this folder.", $"Wait for it, or give another {Field.Name("Folder")}.");

    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private string PathOf(string name) => Path.Combine(Location, name);

    /// <summary>Gives a staged file its final bytes, on disk, and hashes them.</summary>
    private StoredFile Finish(string name)
    {
        if (Excel && name.EndsWith(".csv", StringComparison.Ordinal))
        {
            string path = Path.Combine(Staging, name);
            AtomicFile.Write(path, marked =>
            {
                using FileStream plain = File.OpenRead(path);
                marked.Write(Encoding.UTF8.Preamble);
                plain.CopyTo(marked);
            });
        }

        return StoredFile.Of(Staging, name, flush: true);
    }

    private string NameForEdited(string name) => Enumerable.Range(1, int.MaxValue)
        .Select(number => Path.ChangeExtension(name, $".edited{(number == 1 ? "" : $"-{number}")}{Path.GetExtension(name)}"))
        .First(candidate => !Path.Exists(PathOf(candidate)));

    private void ClearStaging()
    {
        _staged.Clear();
        if (Directory.Exists(Staging))
        {
            Directory.Delete(Staging, recursive: true);
        }
    }
}
