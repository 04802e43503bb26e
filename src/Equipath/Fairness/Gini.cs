using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>sum_j sum_k p_j p_k |r_j - r_k| / 2, by sorting.</summary>
internal sealed class Gini() : Measure("gini", "the mean gap between two people's burdens, from 0 to 1")
{
    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population);

    private sealed class Arithmetic<T>(Population population) : RelativeFormula<T>(population)
        where T : unmanaged, ILanes<T>
    {
        /// <summary>Up to this many members, taking every pair in all lanes at once beats sorting lane by lane.</summary>
        private const int Few = 32;

        private readonly double[] _shares = population.Shares;
        private readonly Ranking[] _rankings = [.. Enumerable.Range(0, T.Count).Select(_ => new Ranking(population.Count))];

        // Sums of p, p r and p r² over the members before each place in the sorted order.
        private readonly (double P, double Pr, double Prr)[] _before = new (double, double, double)[population.Count + 1];

        protected override T Of(ReadOnlySpan<T> relative)
        {
            T gini = default;
            if (relative.Length <= Few)
            {
                for (int j = 1; j < relative.Length; j++)
                {
                    for (int k = 0; k < j; k++)
                    {
                        gini = T.MultiplyAdd(Shares[j] * Shares[k], T.Abs(relative[j] - relative[k]), gini);
                    }
                }

                return gini;
            }

            for (int lane = 0; lane < T.Count; lane++)
            {
                // The gap between two neighbours separates every pair with one member on each side of it.
                var sorted = Sort(relative, lane);
                double sum = 0;
                for (int at = 1; at < sorted.Count; at++)
                {
                    sum += (sorted[at] - sorted[at - 1]) * _before[at].P * (_before[^1].P - _before[at].P);
                }

                T.Set(ref gini, lane, sum);
            }

            return gini;
        }

        /// <summary>
        /// |d| becomes d² / 2w within w of 0, and |d| - w / 2 beyond, which running sums give for all pairs at once.
        /// </summary>
        protected override T SmoothOf(ReadOnlySpan<T> relative, double width, Span<T> gradient)
        {
            T gini = default;
            for (int lane = 0; lane < T.Count; lane++)
            {
                var sorted = Sort(relative, lane);
                double sum = 0;
                for (int at = 0, near = 0, far = 0; at < sorted.Count; at++)
                {
                    double r = sorted[at], share = _shares[sorted.Member(at)];
                    while (sorted[near] < r - width)
                    {
                        near++;
                    }

                    while (far < sorted.Count && sorted[far] <= r + width)
                    {
                        far++;
                    }

                    var (low, high, all) = (_before[near], _before[far], _before[^1]);
                    double p = high.P - low.P, pr = high.Pr - low.Pr, prr = high.Prr - low.Prr, above = all.P - high.P;
                    sum += share / 2 * ((r - width / 2) * low.P - low.Pr + (all.Pr - high.Pr) - (r + width / 2) * above
                        + (r * r * p - 2 * r * pr + prr) / (2 * width));
                    T.Set(ref gradient[sorted.Member(at)], lane, share * (low.P - above + (r * p - pr) / width));
                }

                T.Set(ref gini, lane, sum);
            }

            return gini;
        }

        private Ranking Sort(ReadOnlySpan<T> relative, int lane)
        {
            var sorted = _rankings[lane];
            sorted.Sort(relative, lane);
            for (int at = 0; at < sorted.Count; at++)
            {
                double share = _shares[sorted.Member(at)], r = sorted[at];
                _before[at + 1] = (_before[at].P + share, _before[at].Pr + share * r, _before[at].Prr + share * r * r);
            }

            return sorted;
        }
    }
}
