namespace Equipath;

/// <summary>A mean over runs, and how well the runs pin it down.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Se">Its standard error; 0 for a single run. The mean ± 1.96 of these is a 95% interval.</param>
public readonly record struct Estimate(double Mean, double Se)
{
    /// <summary>Standard errors on either side of a 95% interval.</summary>
    internal const double Z = 1.96;

    internal bool IsClearlyPositive => Mean > Z * Se;

    internal bool IsClearlyNegative => Mean < -Z * Se;

    internal Estimate Times(double factor) => new(Mean * factor, Se * Math.Abs(factor));
}
