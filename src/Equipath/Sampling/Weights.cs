namespace Equipath.Sampling;

/// <summary>The weights exp(-J / lambda) of a sample, and the weighted means of its noise.</summary>
internal sealed class Weights(Sample sample)
{
    /// <summary>A path this many lambdas dearer than the cheapest has a weight below 1e-17, which counts as none.</summary>
    private const double Negligible = 40;

    // The draws whose noise counts, and by how much: w / sum w, or for a pair the difference between its two.
    private readonly int[] _draws = new int[sample.Draws];
    private readonly double[] _shares = new double[sample.Draws];
    private int _count;

    /// <summary>(sum w)² / sum w²: from 1, when one path has all the weight, to the number of paths.</summary>
    public double EffectiveSamples { get; private set; }

    /// <summary>The variance of a weighted mean of standard normals that had no bearing on the weights.</summary>
    public double NoiseVariance { get; private set; }

    /// <summary>The lowest finite cost. Weights are taken relative to it, so they are finite for any lambda.</summary>
    public static double Cheapest(ReadOnlySpan<float> costs)
    {
        float cheapest = float.MaxValue;
        foreach (float cost in costs)
        {
            cheapest = cost < cheapest && float.IsFinite(cost) ? cost : cheapest;
        }

        return cheapest;
    }

    /// <summary>A path that ran away to infinity has no weight.</summary>
    public static double Of(float cost, double cheapest, double lambda)
    {
        double excess = (cost - cheapest) / lambda;
        return excess is >= 0 and < Negligible ? Math.Exp(-excess) : 0;
    }

    /// <summary>Weighs all paths against each other.</summary>
    public void Weigh(double lambda, bool paired)
    {
        double cheapest = Cheapest(sample.Costs.AsSpan(0, sample.Draws)), sum = 0, squares = 0;
        cheapest = paired ? Math.Min(cheapest, Cheapest(sample.MirroredCosts.AsSpan(0, sample.Draws))) : cheapest;
        _count = 0;
        for (int draw = 0; draw < sample.Draws; draw++)
        {
            double weight = Of(sample.Costs[draw], cheapest, lambda);
            Add(draw, weight, paired ? Of(sample.MirroredCosts[draw], cheapest, lambda) : 0, ref sum, ref squares);
        }

        Normalise(sum, squares);
    }

    /// <summary>
    /// Weighs each path against its twin alone. Where pairs meet different worlds, weighing them against each other would
    /// plan for the luckiest.
    /// </summary>
    public void WeighWithinPairs(double lambda)
    {
        double sum = 0, squares = 0;
        _count = 0;
        for (int draw = 0; draw < sample.Draws; draw++)
        {
            double weight = 1 / (1 + Math.Exp(((double)sample.Costs[draw] - sample.MirroredCosts[draw]) / lambda));
            if (double.IsFinite(weight))
            {
                Add(draw, weight, 1 - weight, ref sum, ref squares);
            }
        }

        Normalise(sum, squares);
    }

    /// <summary>The weighted mean of one order's normals, summed over a window.</summary>
    public double Mean(int window, int order)
    {
        var normals = sample.NormalsOf(window, order);
        double mean = 0;
        for (int at = 0; at < _count; at++)
        {
            mean += _shares[at] * normals[_draws[at]];
        }

        return mean;
    }

    private void Add(int draw, double weight, double mirrored, ref double sum, ref double squares)
    {
        sum += weight + mirrored;
        squares += weight * weight + mirrored * mirrored;
        if (weight != mirrored)
        {
            _draws[_count] = draw;
            _shares[_count] = weight - mirrored;
            _count++;
        }
    }

    private void Normalise(double sum, double squares)
    {
        EffectiveSamples = sum > 0 ? sum * sum / squares : 0;
        NoiseVariance = 0;
        foreach (ref double share in _shares.AsSpan(0, _count))
        {
            share /= sum;
            NoiseVariance += share * share;
        }
    }
}
