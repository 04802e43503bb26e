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

    /// <summary>
    /// The sheet of a workbook, or the file in a zip archive. By default, the first visible sheet that has a table with the
    /// expected columns.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>Without a header, the columns are named 1, 2, 3 and so on.</summary>
    public bool HasHeader { get; init; } = true;

    /// <summary>Names of columns that may be there. They tell the header from title rows, and one sheet from another.</summary>
    public IReadOnlyList<string> Expected { get; init; } = [];

    /// <summary>Where a scenario names the file, if one does. Messages then speak of its keys instead of these fields.</summary>
    public string? ScenarioPlace { get; init; }

    /// <summary>How the user sets <see cref="Decimal"/>, as it should read in a message.</summary>
    public string DecimalSetting() => ScenarioPlace is null
        ? $"{Field.Set(nameof(Decimal), DecimalMark.Point)} or {Field.Set(nameof(Decimal), DecimalMark.Comma)}"
        : $"decimal = \"point\" or decimal = \"comma\" beside file ({ScenarioPlace})";

    /// <summary>How the user sets <see cref="Sheet"/>, as it should read in a message.</summary>
    public string SheetSetting(string name) =>
        ScenarioPlace is null ? Field.Set(nameof(Sheet), name) : $"sheet = {TomlText.Of(name)} beside file ({ScenarioPlace})";
}
