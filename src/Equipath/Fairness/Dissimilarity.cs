using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>sum p |r - 1| / 2.</summary>
internal sealed class Dissimilarity() : Measure(
    "dissimilarity", "the share of the burden that would have to move to make it equal")
{
    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population);

    private sealed class Arithmetic<T>(Population population) : RelativeFormula<T>(population)
        where T : unmanaged, ILanes<T>
    {
        protected override T Of(ReadOnlySpan<T> relative)
        {
            T sum = default;
            for (int j = 0; j < relative.Length; j++)
            {
                sum = T.MultiplyAdd(Shares[j], T.Abs(relative[j] - T.All(1)), sum);
            }

            return T.All(0.5) * sum;
        }

        protected override T SmoothOf(ReadOnlySpan<T> relative, double width, Span<T> gradient)
        {
            T sum = default, half = T.All(0.5);
            for (int j = 0; j < relative.Length; j++)
            {
                sum = T.MultiplyAdd(Shares[j], SmoothMax<T>.SoftAbs(relative[j] - T.All(1), T.All(width), out T slope), sum);
                gradient[j] = half * Shares[j] * slope;
            }

            return half * sum;
        }
    }
}
