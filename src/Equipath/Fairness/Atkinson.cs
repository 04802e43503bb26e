using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>1 - (sum p r^(1-e))^(1/(1-e)), with the geometric mean at e = 1.</summary>
internal sealed class Atkinson() : Measure("atkinson", "overall inequality from 0 to 1, with a chosen aversion to it")
{
    public override bool HasCorners => false;

    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population);

    private sealed class Arithmetic<T>(Population population) : RelativeFormula<T>(population)
        where T : unmanaged, ILanes<T>
    {
        /// <summary>Stands in for a burden of 0, which leaves the index finite but has no logarithm.</summary>
        private const double Nothing = 1e-24;

        private readonly double _power = 1 - population.Aversion;
        private readonly T[] _terms = new T[population.Count];

        protected override T Of(ReadOnlySpan<T> relative) => T.Max(T.All(1) - PowerMean(relative, out _), default);

        protected override T SmoothOf(ReadOnlySpan<T> relative, double width, Span<T> gradient)
        {
            T mean = PowerMean(relative, out T sum), nothing = T.All(Nothing);
            for (int j = 0; j < relative.Length; j++)
            {
                gradient[j] =
                    T.IfLess(relative[j], nothing, default, default(T) - mean * _terms[j] / (sum * T.Max(relative[j], nothing)));
            }

            return T.All(1) - mean;
        }

        /// <summary>Powers are taken relative to the burden that gives the largest, so none overflows.</summary>
        private T PowerMean(ReadOnlySpan<T> relative, out T sum)
        {
            var (low, high) = SmoothMax<T>.Extremes(relative);
            T pivot = T.Max(_power < 0 ? low : high, T.All(Nothing)), meanLog = default;
            bool geometric = Math.Abs(_power) < 1e-9;
            sum = default;
            for (int j = 0; j < relative.Length; j++)
            {
                T log = T.Log(T.Max(relative[j], T.All(Nothing)) / pivot);
                _terms[j] = geometric ? Shares[j] : Shares[j] * T.Exp(T.All(_power) * log);
                sum += _terms[j];
                meanLog = T.MultiplyAdd(Shares[j], log, meanLog);
            }

            return pivot * T.Exp(geometric ? meanLog : T.Log(sum) / T.All(_power));
        }
    }
}
