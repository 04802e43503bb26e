namespace Equipath.Reports;

/// <summary>What a paired difference allows the report to say.</summary>
internal enum Direction
{
    /// <summary>Too small to matter, whatever its error.</summary>
    Same,

    /// <summary>Its 95% interval includes zero.</summary>
    Unclear,
    Less,
    More,
}

/// <summary>Margins of error, and whether a difference is clear enough to state.</summary>
internal static class ComparisonExtensions
{
    /// <summary>Below this share of its baseline, a difference is the optimiser's tolerance and not a finding.</summary>
    private const double Negligible = 1e-4;

    /// <summary>Half the width of the 95% interval.</summary>
    public static double Margin(this Estimate estimate) => Estimate.Z * estimate.Se;

    public static Estimate Size(this Estimate estimate) => estimate with { Mean = Math.Abs(estimate.Mean) };

    public static Direction InPeople(this Estimate change) => change.Beyond(0.5);

    public static Direction Against(this Estimate change, Estimate baseline) =>
        change.Beyond(Math.Max(Negligible * Math.Abs(baseline.Mean), 1e-12));

    public static Comparison? Versus(this PolicyResult policy, Baseline baseline) =>
        policy.Comparisons.FirstOrDefault(comparison => comparison.Against == baseline);

    /// <summary>Whether its mean is lower on cost or on unfairness, and no higher on the other.</summary>
    public static bool Beats(this PolicyResult policy, PolicyResult other) =>
        policy.Cost.Mean <= other.Cost.Mean && policy.Unfairness.Mean <= other.Unfairness.Mean
        && (policy.Cost.Mean < other.Cost.Mean || policy.Unfairness.Mean < other.Unfairness.Mean);

    private static Direction Beyond(this Estimate change, double least) =>
        Math.Abs(change.Mean) < least ? change.Margin() < least ? Direction.Same : Direction.Unclear
        : change.IsClearlyNegative ? Direction.Less
        : change.IsClearlyPositive ? Direction.More
        : Direction.Unclear;
}
