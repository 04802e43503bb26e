using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Equipath.Cli;

/// <summary>Standard output for results; standard error for notes and progress. Nothing in a line is markup.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, Func<bool> isInteractive) : IDisposable
{
    private Action<string>? _noteAboveBar;

    /// <summary>Standard output as it is, for JSON and CSV.</summary>
    public TextWriter Out => output;

    public TextWriter Error => error;

    /// <summary>Whether a person is watching standard error.</summary>
    public bool IsInteractive => isInteractive();

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        return new(
            new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 14),
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true },
            () => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");
    }

    /// <summary>Spells out the characters that would move the cursor, break the line or reverse the text.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            bool acts = char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
            _ = acts ? printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}") : printable.Append(letter);
        }

        return printable.ToString();
    }

    /// <summary>One line of the result.</summary>
    public void Line(string text = "") => output.WriteLine(Printable(text));

    public void Table(TextTable table)
    {
        foreach (string line in table.Lines())
        {
            output.WriteLine(line);
        }
    }

    /// <summary>One line on standard error.</summary>
    public void Note(string text)
    {
        output.Flush();
        (_noteAboveBar ?? error.WriteLine)(Printable(text));
    }

    public void Warn(string text) => Note("Warning: " + text);

    /// <summary>The last words of a command that failed, which may be because standard output cannot be written.</summary>
    public void Fail(IEnumerable<string> lines)
    {
        try
        {
            output.Flush();
        }
        catch (IOException exception)
        {
            error.WriteLine("Standard output is incomplete: " + exception.Message);
        }

        foreach (string line in lines)
        {
            error.WriteLine(Printable(line));
        }
    }

    /// <summary>Does work that reports the share done, from any thread. A terminal shows a bar; a pipe does not.</summary>
    public T WithProgress<T>(string label, Func<IProgress<double>, T> work)
    {
        const long Pieces = 10_000;
        var clock = Stopwatch.StartNew();
        return WithStages(stages => work(new Reporter<double>(share => stages.Report(
            new(label, (long)(share * Pieces), Pieces, share > 0.01 ? clock.Elapsed * (1 / share - 1) : null)))));
    }

    /// <summary>The same for work in stages. If one will be long, a note says how long, even in a pipe.</summary>
    public T WithStages<T>(Func<IProgress<StudyProgress>, T> work)
    {
        output.Flush();
        var estimate = new TimeEstimate(Note, TimeSpan.FromSeconds(IsInteractive ? 10 : 30), TimeProvider.System);
        if (!IsInteractive)
        {
            return work(estimate);
        }

        try
        {
            return ProgressBar.Show(error, (bar, writeLine) =>
            {
                _noteAboveBar = writeLine;
                return work(new Reporter<StudyProgress>(progress =>
                {
                    estimate.Report(progress);
                    bar.Report(progress);
                }));
            });
        }
        finally
        {
            _noteAboveBar = null;
        }
    }

    public void Dispose()
    {
        output.Dispose();
        error.Dispose();
    }
}
