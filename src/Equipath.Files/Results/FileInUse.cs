namespace Equipath.Files;

/// <summary>Waits briefly for a file that another program has open, such as a spreadsheet or a virus scanner.</summary>
internal static class FileInUse
{
    private const int Attempts = 10;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <summary>EWOULDBLOCK on Linux and on macOS; the sharing and the lock violation on Windows.</summary>
    public static bool Caused(IOException error) =>
        error.HResult is 11 or 35 or unchecked((int)0x80070020) or unchecked((int)0x80070021);

    /// <exception cref="IOException">The file exists and stays in use.</exception>
    public static void WaitFor(string path)
    {
        if (File.Exists(path))
        {
            Retry(path, () => File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose());
        }
    }

    /// <exception cref="IOException">The file stays in use.</exception>
    public static void Retry(string path, Action use)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                use();
                return;
            }
            catch (IOException error) when (Caused(error))
            {
                if (attempt == Attempts)
                {
                    throw new IOException(
                        $"{path} is open in another program, so the earlier results were left as they were. Close it there.",
                        error);
                }

                Thread.Sleep(Pause);
            }
        }
    }
}
