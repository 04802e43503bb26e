namespace Equipath.Files;

/// <summary>Moves, replaces and deletes several files as one change: if a step fails, those before it are undone.</summary>
internal sealed class FileTransaction
{
    private readonly string _backups;
    private readonly Stack<(string From, string To)> _undo = [];

    private FileTransaction(string backups) => _backups = backups;

    /// <param name="backups">An empty folder on the same disk. It takes the old files, and the caller removes it.</param>
    /// <param name="change">The steps.</param>
    public static void Run(string backups, Action<FileTransaction> change)
    {
        Directory.CreateDirectory(backups);
        var transaction = new FileTransaction(backups);
        try
        {
            change(transaction);
        }
        catch
        {
            foreach ((string from, string to) in transaction._undo)
            {
                FileInUse.Retry(to, () => File.Move(from, to, overwrite: true));
            }

            throw;
        }
    }

    /// <summary>Moves a file. One that is already at the target is replaced in a single step, so it is never absent.</summary>
    public void Move(string source, string target)
    {
        if (File.Exists(target))
        {
            string backup = NextBackup();
            FileInUse.Retry(target, () => File.Replace(source, target, backup, ignoreMetadataErrors: true));
            _undo.Push((backup, target));
        }
        else
        {
            FileInUse.Retry(source, () => File.Move(source, target));
            _undo.Push((target, source));
        }
    }

    public void Delete(string path) => Move(path, NextBackup());

    private string NextBackup() => Path.Combine(_backups, FormattableString.Invariant($"{_undo.Count}"));
}
