using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Equipath.Studies;

/// <summary>Minimises a score over points whose coordinates run from 0 to 1, and remembers the best that it has met.</summary>
internal sealed class UnitBoxSearch(Func<double[], double> score)
{
    public static IReadOnlyList<double> Levels { get; } = [0.2, 0.4, 0.6, 0.8, 1];

    public double[] Best { get; private set; } = [];

    public double Lowest { get; private set; } = double.PositiveInfinity;

    public double Try(double[] point)
    {
        double[] within = [.. point.Select(coordinate => Math.Clamp(coordinate, 0, 1))];
        double value = score(within);
        if (value < Lowest)
        {
            Best = within;
            Lowest = value;
        }

        return value;
    }

    /// <summary>
    /// Tries some coordinates in turn over their whole range, since limits and rounding make the score flat in places.
    /// </summary>
    public void Sweep(params int[] coordinates)
    {
        foreach (int coordinate in coordinates)
        {
            foreach (double level in Levels.Prepend(0))
            {
                double[] moved = [.. Best];
                moved[coordinate] = level;
                Try(moved);
            }
        }
    }

    /// <summary>Nelder and Mead's simplex search, from the best point so far.</summary>
    public void Descend(double stride, int trials)
    {
        double[] from = Best;
        double unit = Lowest == 0 ? 1 : Math.Abs(Lowest);
        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(point => Try([.. point]) / unit + point.Sum(Overshoot)),
                CreateVector.DenseOfArray(from),
                CreateVector.Dense(from.Length, i => from[i] > 0.5 ? -stride : stride),
                convergenceTolerance: 1e-4,
                maximumIterations: trials);
        }
        catch (MaximumIterationsException)
        {
            // The best point met so far stands.
        }
    }

    /// <summary>Outside the box nothing changes, so a slight slope leads the search back.</summary>
    private static double Overshoot(double coordinate) => 0.01 * Math.Abs(coordinate - Math.Clamp(coordinate, 0, 1));
}
