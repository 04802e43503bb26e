using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>max y / min y; as a penalty, 1 less.</summary>
internal sealed class Ratio() : Measure("ratio", "the highest burden divided by the lowest")
{
    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population);

    private sealed class Arithmetic<T>(Population population) : RelativeFormula<T>(population)
        where T : unmanaged, ILanes<T>
    {
        private readonly T[] _logs = new T[population.Count], _scratch = new T[population.Count];

        public override T Penalty(ReadOnlySpan<T> burdens) => Value(burdens) - T.All(1);

        protected override T Of(ReadOnlySpan<T> relative)
        {
            var (low, high) = SmoothMax<T>.Extremes(relative);
            return high / T.Max(low, T.All(Least));
        }

        protected override T SmoothOf(ReadOnlySpan<T> relative, double width, Span<T> gradient)
        {
            T least = T.All(Least);
            for (int j = 0; j < relative.Length; j++)
            {
                _logs[j] = T.Log(T.Max(relative[j], least));
            }

            T ratio = T.Exp(SmoothMax<T>.SoftRange(_logs, width, gradient, _scratch));
            for (int j = 0; j < relative.Length; j++)
            {
                gradient[j] = T.IfLess(relative[j], least, default, ratio * gradient[j] / T.Max(relative[j], least));
            }

            return ratio - T.All(1);
        }
    }
}
