using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>sum p r ln r.</summary>
internal sealed class Theil() : Measure("theil", "overall inequality, most sensitive to the highest burdens")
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
                sum = T.MultiplyAdd(Shares[j] * relative[j], T.Log(T.Max(relative[j], T.Tiny)), sum);
            }

            return T.Max(sum, default);
        }

        protected override T SmoothOf(ReadOnlySpan<T> relative, double width, Span<T> gradient)
        {
            for (int j = 0; j < relative.Length; j++)
            {
                gradient[j] = Shares[j] * (T.Log(T.Max(relative[j], T.Tiny)) + T.All(1));
            }

            return Of(relative);
        }
    }
}
