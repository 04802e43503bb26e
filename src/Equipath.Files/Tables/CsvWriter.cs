using System.Globalization;
using nietras.SeparatedValues;

namespace Equipath.Files;

/// <summary>Writes CSV with no live formula and no raw control character, which <see cref="Table"/> reads back.</summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly SepWriter _writer;

    /// <summary>Writes the header. Disposing flushes the target and leaves it open.</summary>
    public CsvWriter(TextWriter target, params IEnumerable<string> columns)
    {
        _writer = new SepWriterOptions(new Sep(',')) { WriteHeader = false, Escape = true }.To(target, leaveOpen: true);
        Row([.. columns.Select(column => (CsvCell)column)]);
    }

    /// <summary>Writes a whole file atomically.</summary>
    public static void WriteFile(string path, IEnumerable<string> columns, Action<CsvWriter> writeRows) =>
        AtomicFile.WriteText(path, target =>
        {
            using var csv = new CsvWriter(target, columns);
            writeRows(csv);
        });

    public void Row(params ReadOnlySpan<CsvCell> cells)
    {
        using SepWriter.Row row = _writer.NewRow();
        for (int column = 0; column < cells.Length; column++)
        {
            row[column].Set(cells[column].Text);
        }
    }

    public void Dispose()
    {
        _writer.Flush();
        _writer.Dispose();
    }
}

/// <summary>A value as it is written: numbers at full precision, dates in ISO form, and null or NaN as a blank.</summary>
internal readonly record struct CsvCell(string Text)
{
    public static implicit operator CsvCell(string? text) =>
        new(text is null ? "" : ControlCharacters.Escape(IsFormula(text) ? "'" + text : text));

    public static implicit operator CsvCell(double? number) =>
        new(number is { } value && !double.IsNaN(value) ? value.ToString(CultureInfo.InvariantCulture) : "");

    public static implicit operator CsvCell(DateOnly? date) => new(date?.ToString("O", CultureInfo.InvariantCulture) ?? "");

    /// <summary>Restores a text's control characters, and takes off the apostrophe that kept it from being run.</summary>
    public static string Unguard(string text)
    {
        string plain = ControlCharacters.Unescape(text);
        return plain.StartsWith('\'') && IsFormula(plain) ? plain[1..] : plain;
    }

    private static bool IsFormula(string text) => text.AsSpan().TrimStart("' \t\r\n") is ['=' or '+' or '-' or '@', ..];
}
