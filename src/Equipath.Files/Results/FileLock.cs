namespace Equipath.Files;

/// <summary>A lock between processes. The system lets go of it when its holder ends, however that happens.</summary>
internal sealed class FileLock(FileStream stream) : IDisposable
{
    /// <summary>The lock, or null if another holds it.</summary>
    public static FileLock? TryTake(string path) => TryOpen(path, FileAccess.ReadWrite, FileShare.None);

    /// <summary>A lock that several may hold at once, or null if one has taken it for itself.</summary>
    public static FileLock? TryShare(string path) => TryOpen(path, FileAccess.Read, FileShare.Read);

    /// <summary>Waits for the lock.</summary>
    public static FileLock Take(string path, CancellationToken cancellation)
    {
        FileLock? held;
        while ((held = TryTake(path)) is null)
        {
            cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(200));
            cancellation.ThrowIfCancellationRequested();
        }

        return held;
    }

    public void Dispose() => stream.Dispose();

    private static FileLock? TryOpen(string path, FileAccess access, FileShare share)
    {
        try
        {
            return new(new FileStream(path, FileMode.OpenOrCreate, access, share));
        }
        catch (IOException exception) when (FileInUse.Caused(exception))
        {
            return null;
        }
    }
}
