using System.Runtime.CompilerServices;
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

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public override T Value(ReadOnlySpan<T> burdens)
        {
            var (low, high) = SmoothMax<T>.Extremes(burdens);
            return high - low;
        }

        /// <summary>This measure takes less time than a virtual call, so the loop is repeated where it can be inlined.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override T SumPenalties(ReadOnlySpan<T> rows, int members)
        {
            T sum = default;
            for (int at = 0; at < rows.Length; at += members)
            {
                sum += Value(rows.Slice(at, members));
            }

            return sum;
        }

        public override T Smooth(ReadOnlySpan<T> burdens, Smoothing smoothing, Span<T> gradient) =>
            SmoothMax<T>.SoftRange(burdens, smoothing.Absolute, gradient, _scratch);
    }
}
