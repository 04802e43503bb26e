using System.Text;

namespace Equipath.Files;

/// <summary>What a workbook says of a cell, beyond its text.</summary>
[Flags]
internal enum CellTraits : byte
{
    None = 0,

    /// <summary>It is stored as a number, so its decimal mark is in no doubt.</summary>
    Number = 1,

    /// <summary>It holds an error such as <c>#DIV/0!</c>, or a formula with no stored value.</summary>
    Error = 2,

    /// <summary>Its text is copied from the first cell of a merged range.</summary>
    Merged = 4,
}

/// <summary>One row of a file.</summary>
/// <param name="Line">The line on which it starts, or its row in a sheet, from 1.</param>
/// <param name="Cells">Trimmed text. A workbook's numbers are in invariant form and its dates in ISO form.</param>
internal sealed record TableRow(int Line, string[] Cells)
{
    /// <summary>One for each cell, in a workbook.</summary>
    public CellTraits[]? Traits { get; init; }

    /// <summary>The number of cells that hold something.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last that holds something.</summary>
    public int Extent => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public bool Has(int column, CellTraits trait) => column < Traits?.Length && (Traits[column] & trait) != 0;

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
