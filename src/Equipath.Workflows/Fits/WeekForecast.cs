namespace Equipath.Workflows;

/// <summary>What a group will report in a coming week, or the people ill at its end.</summary>
public sealed record WeekForecast
{
    /// <summary>The group's name.</summary>
    public required string Group { get; init; }

    /// <summary><c>cases</c> or <c>deaths</c>.</summary>
    public required string Series { get; init; }

    /// <summary>The last day of the week.</summary>
    public required DateOnly WeekEnding { get; init; }

    /// <summary>The 10th percentile.</summary>
    public required double P10 { get; init; }

    /// <summary>The 50th percentile.</summary>
    public required double Median { get; init; }

    /// <summary>The 90th percentile.</summary>
    public required double P90 { get; init; }
}
