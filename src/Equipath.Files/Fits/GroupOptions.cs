namespace Equipath.Files;

/// <summary>The time that an income is for.</summary>
internal enum IncomePeriod
{
    Year,
    Month,
    Week,
    Day,
}

/// <summary>
/// Where the populations and incomes of a series' groups come from. A column may be given as <c>FILE:COLUMN</c>.
/// </summary>
internal sealed record GroupOptions
{
    /// <summary>Tables of groups. A column is looked for in each in turn, and then in the series.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Each applies to the tables that have its column.</summary>
    public IReadOnlyList<RowFilter> Filters { get; init; } = [];

    /// <summary>Columns that hold the series' names or codes. By default, each table's that holds most of them.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>The column of names to show in place of the series' own.</summary>
    public string? Name { get; init; }

    /// <summary>A column, or a number for a single group.</summary>
    public string? Population { get; init; }

    /// <summary>A column of money, or a number for all groups.</summary>
    public string? Income { get; init; }

    /// <summary>By default a year, unless the column's name says otherwise.</summary>
    public IncomePeriod? IncomePer { get; init; }

    /// <summary>The people who live on one income.</summary>
    public double HouseholdSize { get; init; } = 1;

    /// <summary>A column of classes, or of numbers to cut into classes.</summary>
    public string? Class { get; init; }

    /// <summary>Cuts that number into this many classes of about equal population.</summary>
    public int? ClassBands { get; init; }

    /// <summary>Cuts it at these rising values, each of which begins a class.</summary>
    public IReadOnlyList<double>? ClassBreaks { get; init; }
}
