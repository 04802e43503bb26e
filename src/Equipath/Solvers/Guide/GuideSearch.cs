using Equipath.Epidemic;
using Equipath.Fairness;
using Equipath.Models;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The search for the first plan. An epidemic can have several locally best answers, such as to suppress it or to let it
/// pass, so it starts from several schedules. It then sharpens the corners of the best until the rounding no longer matters.
/// </summary>
internal sealed class GuideSearch(Model model, double eta, WorkerPool pool, CancellationToken cancellation)
{
    private const double FirstSmoothing = 0.2, LeastSmoothing = 1e-7, Sharpening = 3;

    /// <summary>A precision that is only good for telling starts apart.</summary>
    private const double Rough = 1e-3;

    /// <summary>The share of the objective that the rounding of corners may cost.</summary>
    private const double RoundingAllowed = 2e-4;

    /// <summary>
    /// Under noise, two groups' burdens never stay exactly level, so a guide that works to level them more finely than the noise
    /// moves them wastes effort. Corners therefore stay rounded over the first of these shares of the burdens' spread, as long
    /// as that costs the noise-free plan no more than the second share of its objective.
    /// </summary>
    private const double ShareOfSpread = 0.15, RoundingAllowedUnderNoise = 5e-3;

    /// <summary>Up to this many orders, every start is followed to the end.</summary>
    private const int FewOrders = 4000;

    /// <summary>
    /// Where the search starts, as the effort for groups whose burden today is above the mean and for the rest: suppression, no
    /// action, no action with the corners nearly sharp, and help for the worse-off alone.
    /// </summary>
    private static readonly (double WorseOff, double BetterOff, double Smoothing)[] Starts =
        [(1, 1, FirstSmoothing), (0, 0, FirstSmoothing), (0, 0, 0.005), (1, 0, 0.05)];

    // A long memory saves iterations, but for many orders it leaves the cache and costs more than it saves.
    private readonly Optimiser _optimiser = new(model, eta, memory: OrdersIn(model) <= FewOrders ? 8 : 5, pool);

    private double? _smoothingOfNoise;

    private GuideProblem Problem => _optimiser.Problem;

    private ProjectedLbfgs Descent => _optimiser.Descent;

    /// <summary>Fewer for a large model, whose iterations take longer.</summary>
    private int MostIterations => (int)Math.Clamp(2e9 / (model.Groups * (double)model.PlanningGrid.Steps), 1500, 20_000);

    private long Orders => OrdersIn(model);

    private double[] Multipliers => Problem.Supply?.Multipliers ?? [];

    public GuidePlan Run()
    {
        Problem.StartFrom(model.MeanWorld.State);
        return (Orders <= FewOrders ? SharpenEveryStart() : SharpenTheBetterStart()) with { Evaluations = Descent.Evaluations };
    }

    private static long OrdersIn(Model model) => (long)model.Controls.Length * model.Groups * model.Decisions;

    private GuidePlan SharpenEveryStart()
    {
        GuidePlan? best = null;
        List<double> lowerBounds = [];
        foreach (var start in Starts.Take(eta > 0 ? Starts.Length : 2))
        {
            // A start is dropped if it cannot win, or if it has met an earlier one.
            double lowerBound = Try(start, 1e-4);
            bool met = lowerBounds.Exists(other => Math.Abs(other - lowerBound) < 5e-4 * Math.Abs(lowerBound));
            if (!(lowerBound > best?.Objective) && !met)
            {
                lowerBounds.Add(lowerBound);
                var plan = Snapshot(Sharpen());
                best = best is null || IsClearlyBelow(plan.Objective, best.Objective) ? plan : best;
            }
        }

        return best!;
    }

    private GuidePlan SharpenTheBetterStart()
    {
        double lowerBound = Try(Starts[0], Rough);
        var first = Snapshot(converged: false);
        if (!IsClearlyBelow(Try(Starts[1], Rough), lowerBound))
        {
            Descent.Orders.CopyFrom(first.Orders);
            first.Multipliers.CopyTo(Multipliers, 0);
            Descent.Reset();
        }

        return Snapshot(Sharpen());
    }

    /// <summary>Descends roughly from a start.</summary>
    /// <returns>An objective that no sharpening from there can get below, with the doses over any limit paid for.</returns>
    private double Try((double WorseOff, double BetterOff, double Smoothing) start, double precision)
    {
        SetStart(start.WorseOff, start.BetterOff);
        Solve(Math.Max(start.Smoothing, Math.Min(_smoothingOfNoise ?? 0, FirstSmoothing)), precision);
        _smoothingOfNoise ??= model.HasNoise && Problem.HasCorners ? ShareOfSpread * BurdenSpread.Of(model, Descent.Orders) : 0;
        return Objective() - (Problem.HasCorners ? SmoothingGap() : 0) + (Problem.Supply?.Score(Descent.Orders) ?? 0);
    }

    /// <summary>A later start must be clearly better, so that rounding does not choose between equals.</summary>
    private static bool IsClearlyBelow(double objective, double other) => objective < other - 1e-5 * Math.Abs(other);

    private GuidePlan Snapshot(bool converged)
    {
        var (cost, unfairness) = Problem.Exact(Descent.Orders);
        var orders = new OrderTable(model);
        orders.CopyFrom(Descent.Orders);
        return new GuidePlan
        {
            Model = model,
            Eta = eta,
            Orders = orders,
            Cost = cost,
            Unfairness = unfairness,
            Converged = converged,
            ValueOfDailyDoses = double.IsFinite(model.Limits.DosesPerDay) ? Problem.Supply?.ValueOfDailyDose : null,
            Smoothing = Problem.Smoothing,
            Multipliers = [.. Multipliers],
            Evaluations = Descent.Evaluations,
        };
    }

    /// <summary>Orders the same throughout: nothing at effort 0, and at 1 enough to suppress most epidemics.</summary>
    private void SetStart(double worseOff, double betterOff)
    {
        Array.Clear(Multipliers);
        Descent.Reset();
        double vaccination = Math.Min(0.02, model.Limits.DosesPerDay / model.TotalPopulation);
        vaccination = Math.Min(vaccination, model.Limits.Supplied[^1] / model.TotalPopulation / model.Definition.Days);
        State start = model.MeanWorld.State;
        double[] harmed = [.. start[Observable.Infectious].ToArray().Select((ill, j) => ill + start[Observable.Deceased][j])];
        double mean = (start.People(Observable.Infectious) + start.People(Observable.Deceased)) / model.TotalPopulation;
        for (int control = 0; control < model.Controls.Length; control++)
        {
            double full = control == Control.Vaccination ? vaccination : model.Controls[control].IsStrictness ? 0.6 : 0.15;
            double[] wanted = Array.ConvertAll(harmed, share => full * (share > mean ? worseOff : betterOff));
            for (int decision = 0; decision < model.Decisions; decision++)
            {
                Span<double> orders = Descent.Orders.Control(decision, control);
                Span<double> ceilings = Problem.Ceilings.Control(decision, control);
                for (int j = 0; j < orders.Length; j++)
                {
                    orders[j] = Math.Min(wanted[j], ceilings[j]);
                }
            }
        }

        Descent.Orders.EqualiseShared(0);
    }

    private bool Sharpen()
    {
        double smoothing = Problem.Smoothing.Relative, ofNoise = _smoothingOfNoise ?? 0;
        var smoother = new OrderTable(model);
        double before = double.PositiveInfinity;
        bool? converged = null;
        while (Problem.HasCorners && smoothing > LeastSmoothing
            && SmoothingGap() > (smoothing <= ofNoise ? RoundingAllowedUnderNoise : RoundingAllowed) * Math.Abs(Objective()))
        {
            double next = Math.Max(smoothing / Sharpening, smoothing > ofNoise ? ofNoise : 0);
            Extrapolate(smoother, (smoothing - next) / (before - smoothing));
            before = smoothing;
            smoothing = next;
            converged = Solve(smoothing, Precision(smoothing));
        }

        return (converged ?? Solve(smoothing, Precision(smoothing) / 3)) && smoothing > LeastSmoothing;
    }

    /// <summary>
    /// The best schedule moves almost in a straight line as the smoothing falls, so each stage starts further along that line.
    /// </summary>
    private void Extrapolate(OrderTable smoother, double share)
    {
        Span<Doubles> orders = Descent.Orders.From(0), earlier = smoother.From(0), ceilings = Problem.Ceilings.From(0);
        for (int at = 0; at < orders.Length; at++)
        {
            Doubles further = Doubles.MultiplyAdd(Doubles.All(share), orders[at] - earlier[at], orders[at]);
            earlier[at] = orders[at];
            orders[at] = Doubles.Within(ceilings[at], further);
        }
    }

    /// <summary>Sharp corners slow the descent, so that small gains for a while no longer mean that it is done.</summary>
    private double Precision(double smoothing) =>
        Orders <= FewOrders ? Math.Clamp(5e-5 * smoothing, 3e-8, 1e-6) : Math.Clamp(3e-3 * smoothing, 1e-6, 3e-5);

    /// <summary>
    /// Solves until the gains are this share of the objective. The objective can shrink a thousandfold meanwhile.
    /// </summary>
    private bool Solve(double smoothing, double precision)
    {
        for (double scale = Math.Abs(Objective()); ;)
        {
            Problem.Smoothing = new Smoothing(smoothing, Problem.TypicalBurden());
            var stopping = new Stopping(precision * scale, Patience: precision < Rough ? 12 : 5, MostIterations);
            bool converged = _optimiser.Solve(stopping, Math.Max(30 * precision, 1e-5) * scale, rescale: true, cancellation);
            double before = scale;
            scale = Math.Abs(Objective());
            if (!(scale < before / 3))
            {
                return converged;
            }
        }
    }

    private double Objective()
    {
        var (cost, unfairness) = Problem.Exact(Descent.Orders);
        return cost + eta * unfairness;
    }

    /// <summary>
    /// The duality gap of the rounding. The tangent of a rounded corner lies below the true one, and has the value
    /// f(w) - w f'(w) at width w. No schedule nearby beats this one by more than the distance between the two.
    /// </summary>
    private double SmoothingGap()
    {
        const double Nudge = 0.01;
        var smoothing = Problem.Smoothing;
        Problem.Smoothing = smoothing with { Relative = smoothing.Relative * (1 + Nudge) };
        double wider = Problem.Value(Descent.Orders);
        Problem.Smoothing = smoothing;
        double value = Problem.Value(Descent.Orders), penalty = Problem.Supply?.Score(Descent.Orders) ?? 0;
        return Objective() - (value - penalty - (wider - value) / Nudge);
    }
}
