namespace Equipath.Files;

/// <summary>What separates the whole part of a number from its fraction.</summary>
internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What a table's file cannot always say for itself.</summary>
internal sealed record TableOptions
{
    /// <summary>By default, settled from the numbers in the column, then from those in the file.</summary>
    public DecimalMark? Decimal { get; init; }

    /// <summary>How the user sets <see cref="Decimal"/>, as it should read in a message.</summary>
    public string DecimalSetting { get; init; } = "--decimal point or --decimal comma";

    /// <summary>The sheet of a workbook. By default, the first visible one that has a table with the expected columns.</summary>
    public string? Sheet { get; init; }

    /// <summary>Without a header, the columns are named 1, 2, 3 and so on.</summary>
    public bool HasHeader { get; init; } = true;

    /// <summary>Names of columns that may be there. They tell the header from title rows, and one sheet from another.</summary>
    public IReadOnlyList<string> Expected { get; init; } = [];
}
