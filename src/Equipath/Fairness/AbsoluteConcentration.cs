using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>A = sum p (2X - 1) y: negative when the poor bear more. As a penalty, its absolute value.</summary>
internal sealed class AbsoluteConcentration()
    : Measure("absolute-concentration", "how far the burden leans to the poor (negative) or the rich, in its own unit")
{
    public override bool UsesRanks => true;

    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population, 1);

    /// <summary>A times a factor.</summary>
    internal sealed class Arithmetic<T>(Population population, double factor) : Formula<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly T[] _weights =
            [.. population.Shares.Select((share, j) => T.All(factor * share * (2 * population.Ranks[j] - 1)))];

        public override T Value(ReadOnlySpan<T> burdens)
        {
            // The weights sum to 0, so measuring from the first burden changes nothing, and makes a tie exactly 0.
            T sum = default;
            for (int j = 1; j < burdens.Length; j++)
            {
                sum = T.MultiplyAdd(_weights[j], burdens[j] - burdens[0], sum);
            }

            return sum;
        }

        public override T Penalty(ReadOnlySpan<T> burdens) => T.Abs(Value(burdens));

        public override T Smooth(ReadOnlySpan<T> burdens, Smoothing smoothing, Span<T> gradient)
        {
            T penalty = SmoothMax<T>.SoftAbs(Value(burdens), T.All(smoothing.Absolute), out T slope);
            for (int j = 0; j < burdens.Length; j++)
            {
                gradient[j] = slope * _weights[j];
            }

            return penalty;
        }
    }
}
