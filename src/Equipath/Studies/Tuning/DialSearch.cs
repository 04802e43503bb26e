using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Equipath.Studies;

/// <summary>Turns dials that run from 0 to 1 so as to lower a score, and remembers the best position that it has met.</summary>
internal sealed class DialSearch(Func<double[], double> score)
{
    public static IReadOnlyList<double> Levels { get; } = [0.2, 0.4, 0.6, 0.8, 1];

    public double[] Best { get; private set; } = [];

    public double Lowest { get; private set; } = double.PositiveInfinity;

    public double Try(double[] dials)
    {
        double[] within = [.. dials.Select(dial => Math.Clamp(dial, 0, 1))];
        double value = score(within);
        (Best, Lowest) = value < Lowest ? (within, value) : (Best, Lowest);
        return value;
    }

    /// <summary>Tries each of some dials over its whole range, which crosses the flats that limits and rounding make.</summary>
    public void Sweep(params int[] dials)
    {
        foreach (int dial in dials)
        {
            foreach (double level in Levels.Prepend(0))
            {
                double[] turned = [.. Best];
                turned[dial] = level;
                Try(turned);
            }
        }
    }

    /// <summary>Nelder and Mead's simplex search, from the best position so far.</summary>
    public void Descend(double stride, int trials)
    {
        double[] from = Best;
        double unit = Lowest == 0 ? 1 : Math.Abs(Lowest);
        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(dials => Try([.. dials]) / unit + dials.Sum(Overshoot)),
                CreateVector.DenseOfArray(from),
                CreateVector.Dense(from.Length, i => from[i] > 0.5 ? -stride : stride),
                convergenceTolerance: 1e-4,
                maximumIterations: trials);
        }
        catch (MaximumIterationsException)
        {
            // The best position met so far stands.
        }
    }

    /// <summary>Past the end of a dial nothing changes, so a slight slope leads the search back.</summary>
    private static double Overshoot(double dial) => 0.01 * Math.Abs(dial - Math.Clamp(dial, 0, 1));
}
