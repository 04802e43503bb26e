using System.Text;
using Equipath.Files;
using Spectre.Console;

namespace Equipath.Cli;

/// <summary>Aligned columns of plain text: words to the left, figures to the right.</summary>
internal sealed class TextTable(params string[] headings)
{
    private const int WidestCell = 48;
    private readonly List<string[]> _rows = [Clean(headings)];

    /// <summary>How many columns, from the left, hold words.</summary>
    public int WordColumns { get; init; } = 1;

    /// <summary>Adds a row. It may have fewer cells than there are headings.</summary>
    public void Add(params string[] cells) => _rows.Add(Clean(cells));

    public IEnumerable<string> Lines()
    {
        int[] widths = new int[_rows[0].Length];
        foreach (string[] row in _rows)
        {
            for (int column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], Math.Min(WidestCell, Width(row[column])));
            }
        }

        foreach (string[] row in _rows)
        {
            var line = new StringBuilder();
            for (int column = 0; column < row.Length; column++)
            {
                int gap = Math.Max(0, widths[column] - Width(row[column]));
                bool left = column < WordColumns;
                line.Append(' ', left ? 0 : gap).Append(row[column]).Append(' ', left ? gap + 2 : 2);
            }

            yield return line.ToString().TrimEnd();
        }
    }

    private static string[] Clean(string[] cells) => Array.ConvertAll(cells, ControlCharacters.Escape);

    // Combining and double-width letters start at U+0300.
    private static int Width(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '\u02ff') ? CellWidth(text) : text.Length;

    private static int CellWidth(string text) => text.GetCellWidth();
}
