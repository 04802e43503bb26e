using System.Text;

namespace Equipath.Files;

/// <summary>One row of a file.</summary>
/// <param name="Line">The line on which it starts, or its row in a sheet, from 1.</param>
/// <param name="Cells">Trimmed text. A workbook's numbers are in invariant form and its dates in ISO form.</param>
/// <param name="Typed">Which cells a workbook stored as numbers, so that their decimal mark is in no doubt.</param>
internal sealed record TableRow(int Line, string[] Cells, bool[]? Typed = null)
{
    /// <summary>The number of cells that hold something.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last that holds something.</summary>
    public int Extent => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public bool IsTyped(int column) => Typed is not null && column < Typed.Length && Typed[column];

    /// <summary>Makes text that looks the same compare the same: one form of accent, and plain spaces for breaks.</summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text.Trim();
        }

        var clean = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (rune.Value is not (0x200B or 0x200E or 0x200F or 0xFFFE))
            {
                clean.Append(rune.Value is '\t' or '\n' or '\r' or 0xA0 or 0x2009 or 0x202F ? " " : rune.ToString());
            }
        }

        return clean.ToString().Trim().Normalize();
    }
}
