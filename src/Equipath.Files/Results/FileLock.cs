namespace Equipath.Files;

/// <summary>A lock between processes. The system lets go of it when its holder ends, however that happens.</summary>
internal sealed class FileLock(FileStream stream) : IDisposable
{
    // EWOULDBLOCK on Linux and on macOS, and Windows's sharing violation.
    private static readonly int[] HeldElsewhere = [11, 35, unchecked((int)0x80070020)];

    /// <summary>The lock, or null if another holds it.</summary>
    public static FileLock? TryTake(string path)
    {
        try
        {
            return new(new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
        }
        catch (IOException exception) when (HeldElsewhere.Contains(exception.HResult))
        {
            return null;
        }
    }

    public void Dispose() => stream.Dispose();
}
