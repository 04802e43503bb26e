using System.Collections.Immutable;
using Equipath.Fairness;

namespace Equipath.Studies;

/// <summary>Turns one policy's sums into its result.</summary>
internal sealed class PolicySummary(StudyLayout layout, Tally tally, int index)
{
    private readonly PolicyDesign _design = layout.Design.Policies[index];
    private readonly PolicyTally _sums = tally.Policies[index];
    private readonly SolverFacts? _facts = tally.Facts[index];
    private readonly Communities _communities = layout.Communities;
    private readonly int _runs = layout.Design.Runs;

    /// <summary>
    /// The guide may run out of iterations at a few later decisions, where it starts from a converged plan, without harm.
    /// </summary>
    private bool Converged => Of(Figure.UnconvergedDecisions).Mean <= 0.05 && _facts!.Converged;

    public PolicyResult Result((string Name, string Title) label) => new()
    {
        Id = _design.Id,
        Name = label.Name,
        Title = label.Title,
        Kind = _design.Kind,
        Solver = _design.HasSolver() ? layout.Design.Solver : null,
        Eta = _design.Eta,
        Runs = _runs,
        Samples = _facts?.Samples,
        EffectiveSamples = Of(Figure.EffectiveSamples).Mean is > 0 and var samples ? samples : null,
        Objective = Of(Figure.Objective),
        Cost = Of(Figure.Cost),
        Unfairness = Of(Figure.Unfairness),
        Bound = _facts?.Bound,
        Gap = _facts?.Bound is { } bound && Of(Figure.SteadiedObjective) is var objective
            ? new Estimate(objective.Mean - bound.Mean, double.Hypot(objective.Se, bound.Se))
            : null,
        BoundEffectiveSamples = _facts?.BoundEffectiveSamples,
        NoBoundReason = _facts?.NoBoundReason,
        Converged = _design.HasSolver() && layout.Design.Solver == SolverKind.Guided ? Converged : null,
        NegativeOrders = Of(Figure.NegativeOrders).Mean,
        SharesOutOfRange = Of(Figure.SharesOutOfRange).Mean,
        OverflowChance = layout.Model.Wards is null ? null : Of(Figure.Overflowed),
        ValueOfMoreDoses = _facts?.ValueOfMoreDoses,
        Setting = _design.Setting,
        Total = OutcomeOf(Communities.Everyone),
        DeathsP10 = _sums.Deaths[0].Percentile(0.1),
        DeathsP90 = _sums.Deaths[0].Percentile(0.9),
        Costs = new CostsByKind(
            Of(Figure.IllnessMoney),
            Of(Figure.LivesMoney),
            Of(Figure.VaccinationMoney),
            Of(Figure.LockdownMoney),
            Of(Figure.OverflowMoney)),
        Measures = [.. MeasureResults()],
        Groups = EachGroup(OutcomeOf),
        Classes = EachClass(OutcomeOf),
        Comparisons = [.. Comparisons()],
        Paths = new PathSummary(layout, _sums).Trajectories(),
        Schedule = _sums.Schedule.Count > 0 ? new PathSummary(layout, _sums).Schedule(label.Name) : null,
    };

    private Estimate Of(Figure figure) => _sums.Figures[(int)figure].Estimate(_runs);

    private ImmutableArray<T> EachGroup<T>(Func<int, T> of) =>
        [.. Enumerable.Range(_communities.FirstGroup, layout.Model.Groups).Select(of)];

    private ImmutableArray<T> EachClass<T>(Func<int, T> of) =>
        [.. Enumerable.Range(Communities.FirstClass, _communities.Classes).Select(of)];

    private IEnumerable<MeasureResult> MeasureResults()
    {
        foreach (var (place, measure) in Measures.All.Index())
        {
            yield return new(
                measure.Name, Of(Figure.FirstMeasure + place), Of(Figure.FirstMeasure + Measures.All.Length + place));
        }

        if (layout.Model.Definition.Fairness.Custom is not null)
        {
            yield return new(PolicyLabels.Measure(layout.Model), Of(Figure.Unfairness), Of(Figure.CustomMeasureAtEnd));
        }
    }

    private Outcome OutcomeOf(int community)
    {
        Estimate Paid(Toll toll) => _sums.Tolls[layout.At(toll, community)].Estimate(_runs);
        double Order(FirstOrder order) => _sums.FirstOrders[layout.At(order, community)].DividedBy(_runs);
        int group = community - _communities.FirstGroup;
        return new Outcome
        {
            Name = _communities.Names[community],
            Class = group >= 0 && _communities.Classes > 0
                ? _communities.Names[Communities.FirstClass + _communities.ClassOf[group]]
                : null,
            Population = _communities.Population[community],
            Today = new TodaysOrders(
                Order(FirstOrder.Vaccination),
                Order(FirstOrder.Doses),
                Order(FirstOrder.Lockdown),
                Order(FirstOrder.LockdownPeople)),
            Deceased = Paid(Toll.Deceased),
            Deaths = Paid(Toll.Deaths),
            Infections = Paid(Toll.Infections),
            Doses = Paid(Toll.Doses),
            Money = Paid(Toll.Money),
        };
    }

    private IEnumerable<Comparison> Comparisons()
    {
        var baselines = layout.Baselines[index]
            .Select((other, row) => (Policy: layout.Design.Policies[other], Sums: _sums.Differences[row])).ToArray();
        foreach (var (policy, sums) in baselines.Where(baseline => baseline.Policy.Kind == PolicyKind.None))
        {
            yield return Compare(Baseline.NoAction, policy, sums);
        }

        foreach (var (policy, sums) in baselines.Where(baseline => baseline.Policy.IsCheapest()))
        {
            yield return Compare(Baseline.Cheapest, policy, sums);
        }

        // The best rule is the one that this policy beats by least. The best rule itself has no such comparison.
        foreach (var (policy, sums) in baselines.Where(baseline => baseline.Policy.Kind == PolicyKind.Rule)
            .OrderByDescending(baseline => baseline.Sums[(int)Figure.Objective].Mean(_runs)).Take(1))
        {
            if (_design.Kind != PolicyKind.Rule || sums[(int)Figure.Objective].Mean(_runs) > 0)
            {
                yield return Compare(Baseline.BestRule, policy, sums);
            }
        }
    }

    private Comparison Compare(Baseline role, PolicyDesign baseline, Cells<Moments> sums)
    {
        Estimate Of(Toll toll, int community) => sums[StudyLayout.ComparedFigures + layout.At(toll, community)].Estimate(_runs);
        Difference For(int community) => new(
            _communities.Names[community],
            Of(Toll.Deaths, community),
            Of(Toll.Infections, community),
            Of(Toll.Doses, community),
            Of(Toll.Money, community));
        return new Comparison
        {
            Against = role,
            Policy = baseline.Id,
            Objective = sums[(int)Figure.Objective].Estimate(_runs),
            Cost = sums[(int)Figure.Cost].Estimate(_runs),
            Unfairness = sums[(int)Figure.Unfairness].Estimate(_runs),
            Total = For(Communities.Everyone),
            Groups = EachGroup(For),
            Classes = EachClass(For),
        };
    }
}
