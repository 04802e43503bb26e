using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>The distinct local optima that a search has met. Two are distinct if a ridge lies between them.</summary>
internal sealed class Optima(LocalSearch local)
{
    /// <summary>A ridge must rise this share of the objective above both its sides.</summary>
    private const double Ridge = 3e-4;

    /// <summary>A rough descent can stop this share of the objective short of its optimum.</summary>
    private const double Shortfall = 2e-3;

    private readonly Model _model = local.Problem.Model;
    private readonly List<GuidePlan> _plans = [];
    private readonly OrderTable _between = new(local.Problem.Model);

    /// <summary>The optima that an earlier search left, its plan first. They are not sharpened again.</summary>
    private GuidePlan[] _settled = [];

    /// <summary>How many there are, among those found at the usual smoothing or sharpened.</summary>
    public int Count => _plans.Count(plan => plan.IsSharp || plan.Smoothing.Relative == LocalSearch.FirstSmoothing);

    public GuidePlan Best => _plans.MinBy(Rank)!;

    /// <summary>A later plan must be clearly better, so that rounding does not choose between equals.</summary>
    public static bool IsClearlyBelow(double merit, double other) => merit < other - 1e-4 * Math.Abs(other);

    public void Resume(GuidePlan plan)
    {
        _settled = [plan with { Others = [] }, .. plan.Others];
        _plans.AddRange(_settled);
    }

    /// <summary>Keeps a rough optimum, unless it is one already known.</summary>
    public void Add(GuidePlan found)
    {
        int known = _plans.FindIndex(plan =>
            (plan.IsSharp || plan.Smoothing.Relative == found.Smoothing.Relative) && !AreDistinct(plan, found));
        if (known < 0 || (_plans[known].IsSharp && IsClearlyBelow(found.Merit, _plans[known].Merit)))
        {
            _plans.Add(found);
        }
        else if (IsClearlyBelow(found.Merit, _plans[known].Merit))
        {
            _plans[known] = found;
        }
    }

    /// <summary>The rough optimum with the best chance of beating those that are sharp, if any has one.</summary>
    public GuidePlan? NextToSharpen()
    {
        double best = _plans.Where(plan => plan.IsSharp).Select(plan => plan.Merit).DefaultIfEmpty(double.PositiveInfinity).Min();
        return _plans.Where(plan => !plan.IsSharp && !_settled.Contains(plan))
            .Where(plan => !(plan.LowerBound - Shortfall * Math.Abs(plan.Merit) > best))
            .MinBy(plan => double.IsNaN(plan.Merit) ? double.PositiveInfinity : plan.LowerBound + plan.Merit);
    }

    /// <summary>Puts a sharpened optimum in place of the rough one, and of any other rough one that had met it.</summary>
    public void Replace(GuidePlan rough, GuidePlan sharp)
    {
        bool HadMet(GuidePlan plan) => Math.Abs(plan.LowerBound - rough.LowerBound) < 5e-4 * Math.Abs(rough.LowerBound);
        _plans.RemoveAll(plan => ReferenceEquals(plan, rough) || (!plan.IsSharp && HadMet(plan) && !AreDistinct(plan, sharp)));
        _plans.Add(sharp);
    }

    /// <summary>The best sharp optimum, with the others that are distinct from it and from each other.</summary>
    public GuidePlan Result()
    {
        GuidePlan best = _plans.First(plan => plan.IsSharp);
        foreach (GuidePlan plan in _plans.Where(plan => plan.IsSharp))
        {
            best = IsClearlyBelow(plan.Merit, best.Merit) ? plan : best;
        }

        List<GuidePlan> kept = [best];
        foreach (GuidePlan plan in _plans.Where(plan => double.IsFinite(plan.Merit)).OrderBy(plan => plan.Merit))
        {
            if (kept.TrueForAll(other => !ReferenceEquals(plan, other) && AreDistinct(plan, other)))
            {
                kept.Add(plan);
            }
        }

        return best with { Others = [.. kept.Skip(1)] };
    }

    /// <summary>
    /// The best optimum with some groups' orders taken from another: those of all the groups that cost less there, and, where
    /// groups are few, of each in turn. One town may do best to suppress while the next lets it pass.
    /// </summary>
    public List<OrderTable> Crossings()
    {
        GuidePlan best = Best;
        double[] ownCosts = local.Problem.GroupCosts(best.Orders);
        int[] all = [.. Enumerable.Range(0, _model.Groups)];
        List<OrderTable> crossings = [];
        foreach (GuidePlan other in _plans.OrderBy(Rank).Where(plan => !ReferenceEquals(plan, best)).Take(3)
            .Where(_ => Count > 1))
        {
            double[] costs = local.Problem.GroupCosts(other.Orders);
            int[][] choices = [Array.FindAll(all, j => costs[j] < ownCosts[j]), .. all.Length <= 8 ? all.Chunk(1) : []];
            foreach (int[] groups in choices.Where(groups => groups.Length > 0 && groups.Length < all.Length))
            {
                crossings.Add(new OrderTable(_model));
                crossings[^1].CopyFrom(best.Orders);
                Array.ForEach(groups, j => crossings[^1].SetGroup(j, other.Orders));
                crossings[^1].EqualiseShared(0);
            }
        }

        return crossings;
    }

    private static double Rank(GuidePlan plan) => double.IsNaN(plan.Merit) ? double.PositiveInfinity : plan.Merit;

    /// <summary>
    /// Whether the objective rises on the way from the worse of two plans to the better. Within one basin it falls all the way.
    /// </summary>
    private bool AreDistinct(GuidePlan one, GuidePlan other)
    {
        var (better, worse) = one.Merit < other.Merit ? (one, other) : (other, one);
        double side = Math.Max(local.Merit(worse.Orders, better.Multipliers), better.Merit);
        foreach (double share in (ReadOnlySpan<double>)[0.5, 0.2, 0.05])
        {
            Span<Doubles> between = _between.From(0), from = worse.Orders.From(0), to = better.Orders.From(0);
            for (int at = 0; at < between.Length; at++)
            {
                between[at] = from[at] + Doubles.All(share) * (to[at] - from[at]);
            }

            if (!(local.Merit(_between, better.Multipliers) <= side + Ridge * Math.Abs(side)))
            {
                return true;
            }
        }

        return false;
    }
}
