using System.Text;

namespace Equipath.Cli;

/// <summary>Drops what cannot be written, so that a full or closed standard error does not stop the work.</summary>
internal sealed class BestEffortWriter(TextWriter target) : TextWriter(target.FormatProvider)
{
    public override Encoding Encoding => target.Encoding;

    public override void Write(char value) => Try(() => target.Write(value));

    public override void Write(string? value) => Try(() => target.Write(value));

    public override void Write(char[] buffer, int index, int count) => Try(() => target.Write(buffer, index, count));

    public override void WriteLine() => Try(target.WriteLine);

    public override void WriteLine(string? value) => Try(() => target.WriteLine(value));

    public override void Flush() => Try(target.Flush);

    protected override void Dispose(bool disposing)
    {
        Try(target.Dispose);
        base.Dispose(disposing);
    }

    private static void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // These are how .NET reports a full disk, a closed stream and a file over its size limit. Nobody is left to tell.
        }
    }
}
