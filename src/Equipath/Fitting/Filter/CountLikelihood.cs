using MathNet.Numerics;

namespace Equipath.Fitting;

/// <summary>A count, restated as a normal measurement of the log of its mean.</summary>
/// <param name="Value">The measurement.</param>
/// <param name="Variance">Its variance.</param>
/// <param name="LogScale">The log of the count's likelihood over exp(-e² / 2v) / √v, for an error e and variance v.</param>
/// <param name="Surprise">How far the count lay from its forecast, in standard deviations.</param>
internal readonly record struct Measurement(double Value, double Variance, double LogScale, double Surprise);

/// <summary>The negative binomial distribution of a count with mean mu and variance mu + dispersion mu².</summary>
internal static class CountLikelihood
{
    /// <summary>Beyond this many standard deviations a count's pull stops growing (Huber's rule).</summary>
    public const double Outlying = 3;

    /// <summary>Laplace's approximation, taken at the mode of the log mean given the count and a normal forecast of it.</summary>
    public static Measurement Approximate(double count, double dispersion, double forecast, double forecastVariance)
    {
        double mode = Mode(count, dispersion, forecast, forecastVariance);
        double mean = Math.Exp(mode);
        double deviance = Deviance(count, mean, dispersion);
        double distance = Math.Sqrt(deviance + (mode - forecast) * (mode - forecast) / forecastVariance);
        double surprise = count > mean ? distance : -distance;
        double best = LogAtItsOwnMean(count, dispersion);
        if (distance <= Outlying)
        {
            double error = (count - mean) / mean;
            double variance = 1 / mean + dispersion;
            return new Measurement(
                mode + error, variance, best + (error * error / variance - deviance + Math.Log(variance)) / 2, surprise);
        }

        // Widened until its squared error is Outlying times the distance, instead of the distance squared.
        double value = Math.Log(count + 0.5);
        double least = 1 / (count + 0.5) + dispersion;
        double squared = (value - forecast) * (value - forecast);
        double widened = Math.Max(least, squared / (Outlying * distance) - forecastVariance);
        double shortfall = Outlying * distance - squared / (forecastVariance + widened);
        return new Measurement(value, widened, best + (Math.Log(least) - shortfall) / 2, surprise);
    }

    private static double Mode(double count, double dispersion, double forecast, double forecastVariance)
    {
        double gain = forecastVariance / (forecastVariance + 1 / (count + 0.5) + dispersion);
        double mode = forecast + gain * (Math.Log(count + 0.5) - forecast);
        for (int iteration = 0; iteration < 30; iteration++)
        {
            double mean = Math.Exp(mode);
            double inflation = 1 + dispersion * mean;
            double slope = (count - mean) / inflation - (mode - forecast) / forecastVariance;
            double curvature = mean * (1 + dispersion * count) / (inflation * inflation) + 1 / forecastVariance;
            mode += Math.Clamp(slope / curvature, -1, 1);
            if (Math.Abs(slope / curvature) < 1e-3)
            {
                break;
            }
        }

        return mode;
    }

    /// <summary>Twice the log likelihood that a count loses by having this mean instead of itself.</summary>
    private static double Deviance(double count, double mean, double dispersion)
    {
        double size = 1 / dispersion;
        double own = count > 0 ? count * Math.Log(count / mean) : 0;
        return Math.Max(0, 2 * (own - (count + size) * Math.Log((count + size) / (mean + size))));
    }

    private static double LogAtItsOwnMean(double count, double dispersion)
    {
        double size = 1 / dispersion;
        return count <= 0 ? 0
            : SpecialFunctions.GammaLn(count + size) - SpecialFunctions.GammaLn(size) - SpecialFunctions.GammaLn(count + 1)
                + count * Math.Log(count / (count + size)) + size * Math.Log(size / (count + size));
    }
}
