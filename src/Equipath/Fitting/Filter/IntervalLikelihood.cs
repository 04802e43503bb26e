using MathNet.Numerics;

namespace Equipath.Fitting;

/// <summary>The chance that a negative binomial count lies in a range, which is all that a suppressed count tells.</summary>
internal static class IntervalLikelihood
{
    private const int Nodes = 48;

    /// <summary>The nodes reach this many standard deviations beyond where the ends of the range would put the mean.</summary>
    private const double Reach = 6;

    /// <summary>A range that says next to nothing becomes a measurement with this many times the forecast's variance.</summary>
    private const double Vaguest = 1e4;

    /// <summary>Below this the distribution is as good as Poisson's for small counts, and the beta function is slow.</summary>
    private const double LeastDispersion = 1e-4;

    /// <summary>
    /// The normal measurement that gives the log mean the same mean and variance as knowing the range does. Laplace's
    /// approximation will not do, since the likelihood is flat inside the range. One exact count is left to it.
    /// </summary>
    /// <param name="least">The lowest count, which is in the range.</param>
    /// <param name="most">The highest.</param>
    /// <param name="dispersion">As in <see cref="CountLikelihood"/>.</param>
    /// <param name="forecast">The mean of the forecast of the log of the count's mean.</param>
    /// <param name="forecastVariance">Its variance.</param>
    public static Measurement Approximate(double least, double most, double dispersion, double forecast, double forecastVariance)
    {
        Measurement low = CountLikelihood.Approximate(least, dispersion, forecast, forecastVariance);
        if (most <= least || (low.Surprise > CountLikelihood.Outlying && least > 0))
        {
            return low;
        }

        // Far from the forecast, only the nearer end matters, and its pull is bounded like any outlier's.
        Measurement high = CountLikelihood.Approximate(most, dispersion, forecast, forecastVariance);
        if (high.Surprise < -CountLikelihood.Outlying)
        {
            return high;
        }

        double Edge(Measurement end, int side)
        {
            double gain = forecastVariance / (forecastVariance + end.Variance);
            return forecast + gain * (end.Value - forecast) + side * Reach * Math.Sqrt((1 - gain) * forecastVariance);
        }

        // The likelihood is log-concave, so the weight falls away at least as fast as the forecast's does.
        double spread = Math.Sqrt(forecastVariance);
        double first = Math.Min(Edge(low, -1), least > 0 ? forecast + Reach * spread : forecast - Reach * spread);
        double step = (Math.Max(Edge(high, 1), first + spread / 100) - first) / (Nodes - 1);
        double mass = 0;
        double moved = 0;
        double squared = 0;
        for (int node = 0; node < Nodes; node++)
        {
            double shift = first + node * step - forecast;
            double weight = Math.Exp(-shift * shift / (2 * forecastVariance))
                * Chance(least, most, Math.Exp(forecast + shift), dispersion);
            mass += weight;
            moved += weight * shift;
            squared += weight * shift * shift;
        }

        double move = moved / mass;
        double narrowed = Math.Max(squared / mass - move * move, step * step / 12);
        double variance = 1 / Math.Max(1 / narrowed - 1 / forecastVariance, 1 / (Vaguest * forecastVariance));
        double total = forecastVariance + variance;
        double error = move * total / forecastVariance;
        double chance = mass * step / Math.Sqrt(2 * Math.PI * forecastVariance);
        double surprise = least > 0 && low.Surprise > 0 ? low.Surprise : Math.Min(0, high.Surprise);
        return mass > 0
            ? new Measurement(
                forecast + error, variance, Math.Log(chance) + (error * error / total + Math.Log(total)) / 2, surprise)
            : high;
    }

    private static double Chance(double least, double most, double mean, double dispersion)
    {
        double size = 1 / Math.Max(dispersion, LeastDispersion);
        double Below(double count) => count > 0 ? SpecialFunctions.BetaRegularized(size, count, size / (size + mean)) : 0;
        return Math.Max(0, Below(most + 1) - Below(least));
    }
}
