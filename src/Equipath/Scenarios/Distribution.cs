using MathNet.Numerics.Distributions;

namespace Equipath;

/// <summary>The shape of a distribution.</summary>
public enum DistributionShape
{
    /// <summary>Positive, and skewed to the right.</summary>
    Lognormal,

    /// <summary>Normal; a draw outside the parameter's range is moved to the edge of that range.</summary>
    Normal,

    /// <summary>Positive, and less skewed than the lognormal.</summary>
    Gamma,

    /// <summary>Between 0 and 1.</summary>
    Beta,

    /// <summary>Flat, over the mean plus and minus √3 standard deviations.</summary>
    Uniform,
}

/// <summary>A distribution, given by its shape and the mean and standard deviation of the value itself.</summary>
/// <param name="Shape">Its shape.</param>
/// <param name="Mean">Its mean.</param>
/// <param name="StandardDeviation">Its standard deviation.</param>
public sealed record Distribution(DistributionShape Shape, double Mean, double StandardDeviation)
{
    internal double Draw(Random random)
    {
        double variance = StandardDeviation * StandardDeviation;
        if (variance == 0)
        {
            return Mean;
        }

        double trials = Mean * (1 - Mean) / variance - 1;
        return Shape switch
        {
            DistributionShape.Lognormal => LogNormal.WithMeanVariance(Mean, variance, random).Sample(),
            DistributionShape.Normal => Normal.Sample(random, Mean, StandardDeviation),
            DistributionShape.Gamma => Gamma.Sample(random, Mean * Mean / variance, Mean / variance),
            DistributionShape.Beta => Beta.Sample(random, Mean * trials, (1 - Mean) * trials),
            _ => Mean + Math.Sqrt(3) * StandardDeviation * (2 * random.NextDouble() - 1),
        };
    }
}
