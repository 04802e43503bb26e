using System.Globalization;
using nietras.SeparatedValues;

namespace Equipath.Files;

/// <summary>Writes CSV that a spreadsheet will not run as formulas, and that <see cref="Table"/> reads back as it was.</summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly SepWriter writer;

    /// <summary>Writes the header. Disposing flushes the target and leaves it open.</summary>
    public CsvWriter(TextWriter target, params IEnumerable<string> columns)
    {
        writer = new SepWriterOptions(new Sep(',')) { WriteHeader = false, Escape = true }.To(target, leaveOpen: true);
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
        using SepWriter.Row row = writer.NewRow();
        for (int column = 0; column < cells.Length; column++)
        {
            row[column].Set(cells[column].Text);
        }
    }

    public void Dispose()
    {
        writer.Flush();
        writer.Dispose();
    }
}

/// <summary>A value as it is written: numbers at full precision, dates in ISO form, and null or NaN as a blank.</summary>
internal readonly record struct CsvCell(string Text)
{
    public static implicit operator CsvCell(string? text) => new(text is null ? "" : IsFormula(text) ? "'" + text : text);

    public static implicit operator CsvCell(double? number) =>
        new(number is { } value && !double.IsNaN(value) ? value.ToString(CultureInfo.InvariantCulture) : "");

    public static implicit operator CsvCell(DateOnly? date) => new(date?.ToString("O", CultureInfo.InvariantCulture) ?? "");

    /// <summary>Takes off the apostrophe that guards a text against being run as a formula.</summary>
    public static string Unguard(string text) => text.StartsWith('\'') && IsFormula(text) ? text[1..] : text;

    private static bool IsFormula(string text) => text.AsSpan().TrimStart("' \t\r\n") is ['=' or '+' or '-' or '@', ..];
}
