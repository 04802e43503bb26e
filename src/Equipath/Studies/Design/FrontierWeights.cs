namespace Equipath.Studies;

/// <summary>Chooses weights whose points lie evenly along the frontier, with both axes scaled to its extent.</summary>
/// <param name="cheapest">The point at eta = 0.</param>
/// <param name="probe">Finds the points of several weights, which it may do at once.</param>
internal sealed class FrontierWeights(TradeOff cheapest, Func<double[], TradeOff[]> probe)
{
    public const int Points = 7;

    /// <summary>
    /// The curve is taken to end at this share of the cut that can be had: the rest costs ever more for ever less.
    /// </summary>
    private const double Reach = 0.95;

    /// <summary>A cut in unfairness smaller than this share is not worth a frontier.</summary>
    private const double LeastCut = 0.002;

    /// <summary>A point is well placed within this share of the even spacing.</summary>
    private const double Tolerance = 0.15;

    private const int Rounds = 6;

    private readonly SortedList<double, TradeOff> _known = new() { [0] = cheapest };

    /// <summary>
    /// Up to <see cref="Points"/> weights, rising from 0. There are fewer where the curve has gaps or is a point.
    /// </summary>
    public double[] Choose()
    {
        Climb();
        if (_known.Values.Max(Cut) < LeastCut)
        {
            return [0];
        }

        for (int round = 0; round < Rounds && Try(Wanted()); round++)
        {
        }

        (TradeOff[] curve, double[] along) = Curve();
        return [.. Enumerable.Range(0, Points).Select(point => curve[Nearest(along, Place(point))].Eta).Distinct()];
    }

    private static double Place(int point) => point / (Points - 1.0);

    private static int Nearest(double[] along, double place) =>
        Enumerable.Range(0, along.Length).MinBy(i => Math.Abs(along[i] - place));

    /// <summary>
    /// A weight part of the way between two, on a log scale. It keeps off the ends, so that the interval shrinks.
    /// </summary>
    private static double Between(double low, double high, double part) =>
        low == 0 ? high * Math.Clamp(part, 0.1, 0.8) : low * Math.Pow(high / low, Math.Clamp(part, 0.15, 0.85));

    private double Cut(TradeOff point) => point.CutFrom(cheapest);

    /// <summary>
    /// Raises the weight until unfairness is all but gone or the cost has tripled. Once each further 1% of unfairness would add
    /// 4% to the cost, it is enough that a quarter of it is gone or that it has stopped falling.
    /// </summary>
    private void Climb()
    {
        // One at a time, because the higher the weight, the longer its plan takes.
        for (double multiple = 1 / 16.0; multiple <= 64; multiple *= 4)
        {
            Try([multiple * cheapest.Balance]);
            TradeOff last = _known.Values[^1];
            bool stalled = Cut(last) > LeastCut && Cut(last) < 1.02 * Cut(_known.Values[^2]);
            if (Cut(last) > Reach || last.RiseFrom(cheapest) > 2 || multiple >= 4 && (stalled || Cut(last) > 0.25))
            {
                return;
            }
        }
    }

    /// <summary>Probes those of the weights that are new, and says whether any was.</summary>
    private bool Try(IEnumerable<double> etas)
    {
        double[] fresh = [.. etas.Select(eta => TradeOff.Round(eta, 2)).Distinct().Where(eta => !_known.ContainsKey(eta))];
        foreach (TradeOff point in probe(fresh))
        {
            _known.Add(point.Eta, point);
        }

        return fresh.Length > 0;
    }

    /// <summary>Weights to try next: the end of the curve until it is settled, then the places that no point is near.</summary>
    private List<double> Wanted()
    {
        (TradeOff[] curve, double[] along) = Curve();
        (TradeOff before, TradeOff end) = (curve[^2], curve[^1]);
        bool overshoots = Cut(end) > (Reach + 0.02) * _known.Values.Max(Cut);
        if (overshoots && end.Eta > 1.5 * before.Eta && along[^1] - along[^2] > Place(1) / 2)
        {
            List<double> nearer = [Between(before.Eta, end.Eta, 1 / 3.0), Between(before.Eta, end.Eta, 2 / 3.0)];
            if (nearer.Exists(eta => !_known.ContainsKey(TradeOff.Round(eta, 2))))
            {
                return nearer;
            }
        }

        List<double> wanted = [];
        foreach (double place in Enumerable.Range(1, Points - 2).Select(Place))
        {
            if (Math.Abs(along[Nearest(along, place)] - place) > Tolerance * Place(1))
            {
                int i = Array.FindIndex(along, distance => distance > place);
                wanted.Add(Between(curve[i - 1].Eta, curve[i].Eta, (place - along[i - 1]) / (along[i] - along[i - 1])));
            }
        }

        return wanted;
    }

    /// <summary>
    /// The known points up to the end, each fairer than the last, and how far along the curve each is, from 0 to 1.
    /// </summary>
    private (TradeOff[] Curve, double[] Along) Curve()
    {
        double goal = Reach * _known.Values.Max(Cut);
        List<TradeOff> curve = [cheapest];
        foreach (TradeOff point in _known.Values)
        {
            if (Cut(curve[^1]) < goal && point.Unfairness < curve[^1].Unfairness)
            {
                curve.Add(point);
            }
        }

        double width = curve.Max(point => point.Cost) - curve.Min(point => point.Cost);
        double height = cheapest.Unfairness - curve[^1].Unfairness;
        double[] along = new double[curve.Count];
        for (int i = 1; i < curve.Count; i++)
        {
            double across = width > 0 ? (curve[i].Cost - curve[i - 1].Cost) / width : 0;
            along[i] = along[i - 1] + double.Hypot(across, (curve[i].Unfairness - curve[i - 1].Unfairness) / height);
        }

        return ([.. curve], [.. along.Select(distance => distance / along[^1])]);
    }
}
