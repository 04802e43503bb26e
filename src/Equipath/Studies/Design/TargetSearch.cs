namespace Equipath.Studies;

/// <summary>A target in plain terms, as a share of the figures at eta = 0. Exactly one of the two is given.</summary>
internal sealed record Target(double? ReduceUnfairness, double? ExtraCost)
{
    public double Share => ReduceUnfairness ?? ExtraCost ?? 0;

    /// <summary>How far a point has gone past the target, as a share. It rises with eta.</summary>
    public double Excess(TradeOff point, TradeOff cheapest) =>
        (ReduceUnfairness is null ? point.RiseFrom(cheapest) : point.CutFrom(cheapest)) - Share;

    public bool IsMet(TradeOff point, TradeOff cheapest) =>
        ReduceUnfairness is null ? Excess(point, cheapest) <= 0 : Excess(point, cheapest) >= 0;

    public TargetResult Result(TradeOff point, TradeOff cheapest) =>
        new(ReduceUnfairness, ExtraCost, IsMet(point, cheapest), point.CutFrom(cheapest), point.RiseFrom(cheapest));
}

/// <summary>
/// Finds the weight that just meets a target: it brackets the weight, then closes in by false position on log eta.
/// </summary>
/// <param name="target">What is asked for.</param>
/// <param name="cheapest">The point at eta = 0.</param>
/// <param name="probe">Finds the point of a weight.</param>
internal sealed class TargetSearch(Target target, TradeOff cheapest, Func<double, TradeOff> probe)
{
    /// <summary>Multiples of the balance. Past the first, the weight is raised only while that still helps.</summary>
    private const double High = 256, Highest = 1e6;

    /// <summary>Raising the weight still helps if a fourfold rise closes this share of the way to the target.</summary>
    private const double Headway = 0.05;

    private const int MostProbes = 24;

    /// <summary>The best point met on the way from a first guess.</summary>
    /// <param name="guess">The first weight to try.</param>
    /// <param name="stride">The first factor by which to move from it.</param>
    /// <param name="tolerance">The share of the target by which a point may be on the safe side of it.</param>
    public TradeOff Find(double guess, double stride, double tolerance)
    {
        List<TradeOff> known = [cheapest];
        double slack = tolerance * target.Share, highest = TradeOff.Round(Highest * cheapest.Balance, 2);
        double aim = target.ReduceUnfairness is null ? -slack / 2 : slack / 2;
        TradeOff? below = null, above = null;
        for (double eta = guess; known.Count <= MostProbes; stride = Math.Min(4, stride * stride))
        {
            eta = TradeOff.Round(Math.Min(eta, highest), 4);
            if (known.Exists(point => point.Eta == eta))
            {
                break;
            }

            known.Add(probe(eta));
            double miss = Miss(known[^1]);
            if (Math.Abs(miss) <= slack / 2 || above is null && miss < 0 && below is { } last && HasStalled(last, known[^1]))
            {
                break;
            }

            below = miss < 0 ? known[^1] : below;
            above = miss < 0 ? above : known[^1];
            eta = below is { } low && above is { } high
                ? low.Eta * Math.Pow(high.Eta / low.Eta, Math.Clamp(Miss(low) / (Miss(low) - Miss(high)), 0.15, 0.85))
                : miss < 0 ? eta * stride : eta / stride;
        }

        return Best(known);

        double Miss(TradeOff point) => target.Excess(point, cheapest) - aim;

        bool HasStalled(TradeOff before, TradeOff after) => after.Eta >= High * cheapest.Balance
            && Miss(after) / Miss(before) > Math.Pow(1 - Headway, Math.Log(after.Eta / before.Eta, 4));
    }

    private TradeOff Best(List<TradeOff> known)
    {
        List<TradeOff> meeting = known.FindAll(point => target.IsMet(point, cheapest));
        if (target.ReduceUnfairness is not null && meeting.Count > 0)
        {
            return meeting.MinBy(point => point.Cost);
        }

        // The fairest, but nothing is paid for the last thousandth of the cut.
        List<TradeOff> allowed = meeting.Count > 0 ? meeting : known;
        double most = allowed.Max(point => point.CutFrom(cheapest));
        return allowed.Where(point => point.CutFrom(cheapest) >= 0.999 * most).MinBy(point => point.Cost);
    }
}
