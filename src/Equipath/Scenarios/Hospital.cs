namespace Equipath;

/// <summary>Hospital capacity.</summary>
public sealed record Hospital
{
    /// <summary>The share of those infected now who need a bed.</summary>
    public required double Share { get; init; }

    /// <summary>Beds that all groups share. Leave it out when each group has its own.</summary>
    public double? Beds { get; init; }

    /// <summary>Money for each day that a patient has no bed.</summary>
    public double OverflowCost { get; init; }
}
