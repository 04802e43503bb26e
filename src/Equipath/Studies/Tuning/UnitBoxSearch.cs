using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Equipath.Studies;

/// <summary>Minimises a score over points whose coordinates run from 0 to 1, and remembers the best that it has met.</summary>
internal sealed class UnitBoxSearch(Func<double[], double> score)
{
    private static readonly int[] Signs = [1, -1];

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

    /// <summary>Compass search: steps along each coordinate while that helps, with ever shorter steps.</summary>
    public void Poll(double stride, int trials, params int[] coordinates)
    {
        while (trials > 0 && stride > 1e-3)
        {
            double before = Lowest;
            foreach (var (coordinate, sign) in coordinates.SelectMany(_ => Signs, (coordinate, sign) => (coordinate, sign)))
            {
                for (double last = double.PositiveInfinity; Lowest < last && trials > 0; trials--)
                {
                    last = Lowest;
                    double[] moved = [.. Best];
                    moved[coordinate] += sign * stride;
                    Try(moved);
                }
            }

            stride /= Lowest < before ? 1.5 : 3;
        }
    }

    /// <summary>
    /// Differential evolution, from some good points and as many random ones. Unlike the other searches it crosses the steps
    /// and flats that thresholds and whole decisions put in a score.
    /// </summary>
    public void Evolve(IReadOnlyList<double[]> good, int trials, Random random)
    {
        double[][] points = [.. good, .. good.Select(point => Array.ConvertAll(point, _ => 1.1 * random.NextDouble()))];
        double[] scores = Array.ConvertAll(points, Try);
        double[] Any() => points[random.Next(points.Length)];
        for (int trial = points.Length; trial < trials; trial++)
        {
            int at = trial % points.Length;
            double[] from = random.NextDouble() < 0.25 ? Best : Any(), head = Any(), tail = Any();
            double factor = 0.4 + 0.5 * random.NextDouble();
            double[] mixed = [.. points[at].Select((own, i) =>
                random.NextDouble() < 0.8 ? Math.Clamp(from[i] + factor * (head[i] - tail[i]), 0, 1.05) : own)];
            if (Try(mixed) is var value && value <= scores[at])
            {
                points[at] = mixed;
                scores[at] = value;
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
