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
    /// <summary>a + b of the beta distribution.</summary>
    private double Trials => Mean * (1 - Mean) / (StandardDeviation * StandardDeviation) - 1;

    /// <summary>The mean once every draw outside a range is moved to its edge. The upper end may be infinite.</summary>
    internal double MeanWithin(double least, double most) =>
        least + MeanExcessOver(least) - (double.IsFinite(most) ? MeanExcessOver(most) : 0);

    /// <summary>The ends of a uniform distribution, and the range of 95% of the draws of any other.</summary>
    internal (double Low, double High) UsualRange() => Shape == DistributionShape.Uniform || StandardDeviation == 0
        ? (Mean - Math.Sqrt(3) * StandardDeviation, Mean + Math.Sqrt(3) * StandardDeviation)
        : (Quantile(0.025), Quantile(0.975));

    /// <summary>The range that leaves out this share of the draws at each end, of 2.5% or more.</summary>
    internal (double Low, double High) MiddleRange(double tail)
    {
        double reach = (1 - 2 * tail) * Math.Sqrt(3) * StandardDeviation;
        return Shape == DistributionShape.Uniform || StandardDeviation == 0
            ? (Mean - reach, Mean + reach)
            : (Quantile(tail), Quantile(1 - tail));
    }

    internal double Draw(Random random)
    {
        double variance = StandardDeviation * StandardDeviation;
        if (variance == 0)
        {
            return Mean;
        }

        return Shape switch
        {
            DistributionShape.Lognormal => LogNormal.WithMeanVariance(Mean, variance, random).Sample(),
            DistributionShape.Normal => Normal.Sample(random, Mean, StandardDeviation),
            DistributionShape.Gamma => Gamma.Sample(random, Mean * Mean / variance, Mean / variance),
            DistributionShape.Beta => Beta.Sample(random, Mean * Trials, (1 - Mean) * Trials),
            _ => Mean + Math.Sqrt(3) * StandardDeviation * (2 * random.NextDouble() - 1),
        };
    }

    /// <summary>By bisection, which copes with very skewed shapes. By Chebyshev, it is within 7 sd of the mean.</summary>
    private double Quantile(double chance)
    {
        double low = Mean - 7 * StandardDeviation;
        double high = Mean + 7 * StandardDeviation;
        for (int halving = 0; halving < 40; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = ChanceBelow(middle) < chance ? (middle, high) : (low, middle);
        }

        return high;
    }

    private double ChanceBelow(double x)
    {
        double variance = StandardDeviation * StandardDeviation;
        return Shape switch
        {
            DistributionShape.Normal => Normal.CDF(Mean, StandardDeviation, x),
            _ when x <= 0 => 0,
            DistributionShape.Lognormal => LogNormal.WithMeanVariance(Mean, variance).CumulativeDistribution(x),
            DistributionShape.Gamma => Gamma.CDF(Mean * Mean / variance, Mean / variance, x),
            _ => Beta.CDF(Mean * Trials, (1 - Mean) * Trials, x),
        };
    }

    /// <summary>E max(X - x, 0), for x of 0 or more. Each is E(X; X > x) - x P(X > x) in closed form.</summary>
    private double MeanExcessOver(double x)
    {
        double sd = StandardDeviation;
        if (sd == 0 || x == 0 && Shape != DistributionShape.Normal || x >= 1 && Shape == DistributionShape.Beta)
        {
            return Math.Max(0, Mean - x);
        }

        switch (Shape)
        {
            case DistributionShape.Normal:
                return sd * Normal.PDF(0, 1, (Mean - x) / sd) + (Mean - x) * Normal.CDF(0, 1, (Mean - x) / sd);
            case DistributionShape.Lognormal:
                double sigma = Math.Sqrt(Math.Log(1 + sd * sd / (Mean * Mean)));
                double z = Math.Log(Mean / x) / sigma;
                return Mean * Normal.CDF(0, 1, z + sigma / 2) - x * Normal.CDF(0, 1, z - sigma / 2);
            case DistributionShape.Gamma:
                double rate = Mean / (sd * sd);
                return Mean * (1 - Gamma.CDF(Mean * rate + 1, rate, x)) - x * (1 - Gamma.CDF(Mean * rate, rate, x));
            case DistributionShape.Beta:
                double b = (1 - Mean) * Trials;
                return Mean * (1 - Beta.CDF(Mean * Trials + 1, b, x)) - x * (1 - Beta.CDF(Mean * Trials, b, x));
            default:
                (double low, double high) = UsualRange();
                return x <= low ? Mean - x : Math.Pow(Math.Max(0, high - x), 2) / (2 * (high - low));
        }
    }
}
