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
    private const double Outlying = 3;

    public static double Log(double count, double mean, double dispersion)
    {
        double size = 1 / dispersion;
        return SpecialFunctions.GammaLn(count + size) - SpecialFunctions.GammaLn(size) - SpecialFunctions.GammaLn(count + 1)
            + count * Math.Log(mean / (mean + size)) + size * Math.Log(size / (mean + size));
    }

    /// <summary>Laplace's approximation, taken at the mode of the log mean given the count and a normal forecast of it.</summary>
    public static Measurement Approximate(double count, double dispersion, double forecast, double forecastVariance)
    {
        double guess = Math.Log(count + 0.5);
        double mode = forecast + (guess - forecast) * forecastVariance / (forecastVariance + 1 / (count + 0.5) + dispersion);
        double mean = Math.Exp(mode);
        for (int iteration = 0; iteration < 30; iteration++)
        {
            double inflation = 1 + dispersion * mean;
            double slope = (count - mean) / inflation - (mode - forecast) / forecastVariance;
            double curvature = mean * (1 + dispersion * count) / (inflation * inflation) + 1 / forecastVariance;
            double step = Math.Clamp(slope / curvature, -1, 1);
            mode += step;
            mean = Math.Exp(mode);
            if (Math.Abs(step) < 1e-3)
            {
                break;
            }
        }

        double error = (count - mean) / mean;
        double variance = 1 / mean + dispersion;
        double logScale = Log(count, mean, dispersion) + (error * error / variance + Math.Log(variance)) / 2;
        double surprise = (mode + error - forecast) / Math.Sqrt(forecastVariance + variance);
        double widening = Math.Max(0, Math.Abs(surprise) / Outlying - 1) * (forecastVariance + variance);
        return new Measurement(mode + error, variance + widening, logScale, surprise);
    }
}
