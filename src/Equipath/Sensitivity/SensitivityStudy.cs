using Equipath.Numerics;
using Equipath.Solvers;

namespace Equipath.Sensitivity;

/// <summary>
/// Plans again at both ends of each input's range. Each end depends on today's plan alone, so the ends can be done in any order,
/// on any thread and in any number of sittings.
/// </summary>
internal sealed class SensitivityStudy
{
    private readonly ScenarioDefinition _atMeans;
    private readonly List<VariedInput> _inputs;
    private readonly double _eta;

    /// <exception cref="InputException">The request does not fit the scenario.</exception>
    public SensitivityStudy(Scenario scenario, SensitivityRequest request)
    {
        var ranges = new InputRanges(scenario);
        _atMeans = ranges.AtMeans;
        _inputs = ranges.Choose(request);
        _eta = request.Eta ?? _atMeans.Fairness.Weight;
    }

    /// <summary>How many ends there are. Each input's low end is followed by its high end.</summary>
    public int Ends => 2 * _inputs.Count;

    /// <param name="done">The ends that an earlier attempt finished, by their number.</param>
    /// <param name="finished">Takes each other end when it is done, from any thread.</param>
    /// <param name="threads">How many may work. It never changes the result.</param>
    /// <param name="started">Is called once today's plan is found.</param>
    /// <param name="cancellation">Stops the work.</param>
    public SensitivityResult Run(
        IReadOnlyDictionary<int, EndResult> done,
        Action<int, EndResult> finished,
        int threads,
        Action started,
        CancellationToken cancellation)
    {
        GuidePlan today = GuidePlan.Find(Replanner.WithoutNoise(_atMeans), _eta, threads, cancellation);
        started();
        EndResult[] ends = Workers.Map([.. Enumerable.Range(0, Ends)], threads, number =>
        {
            if (!done.TryGetValue(number, out EndResult? end))
            {
                end = AtEnd(today, _inputs[number / 2], isHigh: number % 2 == 1, cancellation);
                finished(number, end);
            }

            return end;
        });

        PlanFigures plan = new PlannedPath(0, today).Figures();
        double Movement(EndResult end) => Math.Abs(end.Plan.Lockdown - plan.Lockdown)
            + (end.DosesMoved + Math.Abs(end.Plan.Doses - plan.Doses)) / Math.Max(1, plan.Doses + end.Plan.Doses);
        InputResult[] ranked =
        [
            .. _inputs.Select((input, at) => new InputResult(
                    input.Key, input.IsFactor, input.Base, input.Source, input.IsClamped, ends[2 * at], ends[2 * at + 1]))
                .OrderByDescending(input => (input.WorstRegret, input.Flips.Any(), input.Ends.Max(Movement))),
        ];
        return new(_eta, [.. _atMeans.Groups.Select(group => group.Name)], plan, [.. ranked], [.. Warnings(plan, ranked)]);
    }

    private IEnumerable<string> Warnings(PlanFigures plan, InputResult[] inputs)
    {
        string[] unsettled = [.. inputs.Where(input => input.Ends.Any(end => !end.Plan.Converged)).Select(input => input.Key)];
        if (!plan.Converged || unsettled.Length > 0)
        {
            string where = plan.Converged ? $"for an end of {Spelling.List(unsettled)}" : "for today's plan";
            yield return $"The search {where} stopped before it settled, so those orders and costs are rough.";
        }

        if (_atMeans.Groups.All(group => _atMeans.Economy.CostOfDeath(group) == 0) && plan.Deaths >= 1
            && !inputs.Any(input => input.Key.StartsWith("economy.value_of_life", StringComparison.Ordinal)))
        {
            yield return "The value of a life is 0, which no default range changes. To see what it would change, give one, as "
                + $"{Field.Set(nameof(SensitivityRequest.Vary), "value_of_life=0:5e6")}.";
        }
    }

    private EndResult AtEnd(GuidePlan today, VariedInput input, bool isHigh, CancellationToken cancellation)
    {
        double value = isHigh ? input.High : input.Low;
        var start = new PlannedPath(input.Base, today);
        if (value == input.Base)
        {
            return new(value, start.Figures(), 0, 0, start.Deaths, []);
        }

        Replanner PlannerAt(double at) => new(input.At(at), _eta, cancellation);
        Replanner planner = PlannerAt(value);
        PlannedPath best = LikeGroups.Match(new(value, planner.Search(today)), start);
        if (new FlipSearch(start, best, PlannerAt).EndsDiffer)
        {
            // Today's strategy stands unless the other is clearly better.
            GuidePlan found = best.Plan, same = planner.Follow(today);
            GuidePlan winner = Optima.IsClearlyBelow(found.Merit, same.Merit)
                ? found with { Others = [same, .. found.Others] }
                : same with { Others = [found, .. found.Others] };
            best = LikeGroups.Match(new(value, winner), start);
        }

        var kept = new PlannedPath(value, planner.Hold(today, best.Plan));
        best = kept.Plan.Merit < best.Plan.Merit ? kept : best;
        bool costs = Optima.IsClearlyBelow(best.Plan.Merit, kept.Plan.Merit);

        // Where the whole range lies to one side of the scenario's value, the way to its far end passes the near one.
        bool isOutermost = isHigh == value > input.Base;
        PlanFigures figures = best.Figures();
        return new(
            value,
            figures,
            DosesMoved(start.Figures(), figures),
            costs ? today.Model.MoneyPerUnit * (kept.Plan.Merit - best.Plan.Merit) : 0,
            kept.Deaths,
            isOutermost ? [.. new FlipSearch(start, best, PlannerAt).Find()] : []);
    }

    private static double DosesMoved(PlanFigures from, PlanFigures to)
    {
        double[] changes = [.. from.DosesByGroup.Zip(to.DosesByGroup, (before, after) => after - before)];
        return Math.Min(changes.Sum(change => Math.Max(0, change)), changes.Sum(change => Math.Max(0, -change)));
    }
}
