namespace Equipath.Workflows;

/// <summary>How well the forecasts of one series did, against repeating last week.</summary>
public sealed record BacktestScore
{
    /// <summary><c>cases</c> or <c>deaths</c>.</summary>
    public required string Series { get; init; }

    /// <summary>1 or 2; null for both together.</summary>
    public required int? WeeksAhead { get; init; }

    /// <summary>How many forecasts were scored.</summary>
    public required int Forecasts { get; init; }

    /// <summary>Their mean weighted interval score, in people. Lower is better.</summary>
    public required double Score { get; init; }

    /// <summary>The same score for repeating last week.</summary>
    public required double BaselineScore { get; init; }

    /// <summary>The share of reported counts that fell inside the 50% intervals.</summary>
    public required double Coverage50 { get; init; }

    /// <summary>The same for the 80% intervals.</summary>
    public required double Coverage80 { get; init; }

    /// <summary>The same for the 95% intervals.</summary>
    public required double Coverage95 { get; init; }
}
