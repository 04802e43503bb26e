namespace Equipath.Files;

/// <summary>Where the populations and incomes of a series' groups come from.</summary>
internal sealed record GroupOptions
{
    /// <summary>A table of groups. Without one, the columns are looked for in the series.</summary>
    public string? File { get; init; }

    public IReadOnlyList<RowFilter> Filters { get; init; } = [];

    /// <summary>The table's column that holds the series' names or codes. By default, the one that holds most of them.</summary>
    public string? Key { get; init; }

    /// <summary>The column of names to show in place of the series' own.</summary>
    public string? Name { get; init; }

    /// <summary>A column, or a number for a single group.</summary>
    public string? Population { get; init; }

    /// <summary>A column of money a year, or a number for all groups.</summary>
    public string? Income { get; init; }

    /// <summary>The people who live on one income.</summary>
    public double HouseholdSize { get; init; } = 1;

    public string? Class { get; init; }
}
