using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>
/// A measure of the burdens relative to their mean, r = y / mu. Where nobody has any burden all count as equal, and a
/// negative burden counts as none.
/// </summary>
internal abstract class RelativeFormula<T>(Population population) : Formula<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Where a burden of 0 would make a measure infinite, a burden counts as at least this share of the mean.</summary>
    protected const double Least = 1e-6;

    private readonly T[] _relative = new T[population.Count];

    /// <summary>p.</summary>
    protected T[] Shares { get; } = Array.ConvertAll(population.Shares, T.All);

    public sealed override T Value(ReadOnlySpan<T> burdens)
    {
        Relate(burdens);
        return Of(_relative);
    }

    public sealed override T Smooth(ReadOnlySpan<T> burdens, Smoothing smoothing, Span<T> gradient)
    {
        T perMean = Relate(burdens), throughMean = default;
        T value = SmoothOf(_relative, smoothing.Relative, gradient);
        for (int j = 0; j < burdens.Length; j++)
        {
            throughMean = T.MultiplyAdd(gradient[j], _relative[j], throughMean);
        }

        // dU/dy_j = (dU/dr_j - p_j sum_k r_k dU/dr_k) / mu
        for (int j = 0; j < burdens.Length; j++)
        {
            gradient[j] = (gradient[j] - Shares[j] * throughMean) * perMean;
        }

        return value;
    }

    protected abstract T Of(ReadOnlySpan<T> relative);

    /// <summary>The smoothed penalty and its gradient with respect to r.</summary>
    protected abstract T SmoothOf(ReadOnlySpan<T> relative, double width, Span<T> gradient);

    /// <summary>Fills r, and returns 1 / mu, or 0 where there is no burden.</summary>
    private T Relate(ReadOnlySpan<T> burdens)
    {
        T mean = default;
        for (int j = 0; j < burdens.Length; j++)
        {
            mean = T.MultiplyAdd(Shares[j], T.Max(burdens[j], default), mean);
        }

        T divisor = T.Max(mean, T.Tiny);
        for (int j = 0; j < burdens.Length; j++)
        {
            _relative[j] = T.IfLess(mean, T.Tiny, T.All(1), T.Max(burdens[j], default) / divisor);
        }

        return T.IfLess(mean, T.Tiny, default, T.All(1) / divisor);
    }
}
