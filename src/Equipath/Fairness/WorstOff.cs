using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>max y.</summary>
internal sealed class WorstOff() : Measure("worst-off", "the highest burden")
{
    public override Formula<T> For<T>(Population population) => new Arithmetic<T>();

    private sealed class Arithmetic<T> : Formula<T>
        where T : unmanaged, ILanes<T>
    {
        public override T Value(ReadOnlySpan<T> burdens) => SmoothMax<T>.Extremes(burdens).High;

        public override T Smooth(ReadOnlySpan<T> burdens, Smoothing smoothing, Span<T> gradient) =>
            SmoothMax<T>.SoftMax(burdens, smoothing.Absolute, gradient);
    }
}
