using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>-sum p ln r.</summary>
internal sealed class MeanLogDeviation() : Measure("mld", "overall inequality, most sensitive to the lowest burdens")
{
    public override bool HasCorners => false;

    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population);

    private sealed class Arithmetic<T>(Population population) : RelativeFormula<T>(population)
        where T : unmanaged, ILanes<T>
    {
        protected override T Of(ReadOnlySpan<T> relative)
        {
            T sum = default;
            for (int j = 0; j < relative.Length; j++)
            {
                sum -= Shares[j] * T.Log(T.Max(relative[j], T.All(Least)));
            }

            return T.Max(sum, default);
        }

        protected override T SmoothOf(ReadOnlySpan<T> relative, double width, Span<T> gradient)
        {
            T least = T.All(Least);
            for (int j = 0; j < relative.Length; j++)
            {
                gradient[j] = T.IfLess(relative[j], least, default, default(T) - Shares[j] / T.Max(relative[j], least));
            }

            return Of(relative);
        }
    }
}
