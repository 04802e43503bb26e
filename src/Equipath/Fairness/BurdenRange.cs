using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>max y - min y: the paper's measure.</summary>
internal sealed class BurdenRange() : Measure("range", "the gap between the highest and the lowest burden")
{
    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population);

    private sealed class Arithmetic<T>(Population population) : Formula<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly T[] _scratch = new T[population.Count];

        public override T Value(ReadOnlySpan<T> burdens) => Penalty(burdens);

        public override T Penalty(ReadOnlySpan<T> burdens)
        {
            var (low, high) = Corners<T>.Extremes(burdens);
            return high - low;
        }

        public override T Smooth(ReadOnlySpan<T> burdens, Softness softness, Span<T> gradient) =>
            Corners<T>.SoftRange(burdens, softness.Absolute, gradient, _scratch);
    }
}
