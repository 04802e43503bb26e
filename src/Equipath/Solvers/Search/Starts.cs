using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Solvers;

/// <summary>
/// A lockdown to start a search from: a multiple of the one that suppresses, over a part of the time that is left.
/// </summary>
/// <param name="Strength">1 takes each group's R just under 1.</param>
/// <param name="From">When it begins, from 0 to 1.</param>
/// <param name="To">When it ends.</param>
internal readonly record struct LockdownShape(double Strength, double From = 0, double To = 1)
{
    public static LockdownShape None { get; } = new(0);

    public static LockdownShape Suppression { get; } = new(1);

    /// <summary>All that the limits allow, which can push the next wave beyond the last day that counts.</summary>
    public static LockdownShape Strictest { get; } = new(1e9);

    /// <summary>Harder and softer, held for several lengths, and begun late.</summary>
    public static LockdownShape[] Variations { get; } =
    [
        new(1.3), new(0.75), new(0.5), new(0.25), new(1, 0, 0.75), new(1, 0, 0.5), new(1, 0, 0.25), new(0.5, 0, 0.4),
        new(0.7, 0.05, 0.3), new(1, 0.1), new(1, 0.25), new(0.6, 0.5), new(1e9, 0, 0.5), new(1e9, 0.25),
    ];
}

/// <summary>Schedules to start a search from, derived from the scenario and the present state.</summary>
/// <param name="problem">Gives the decision now due and the ceilings.</param>
internal sealed class Starts(GuideProblem problem)
{
    /// <summary>The reproduction number that counts as suppression.</summary>
    private const double Suppressed = 0.85;

    private readonly Model _model = problem.Model;
    private readonly double[] _basic = BasicNumbers(problem.Model);

    /// <summary>
    /// The share of the usual doses that a start gets. Those are 2% of the people a day, or all that there are.
    /// </summary>
    public double Pace { get; set; } = 1;

    private int DecisionsLeft => _model.Decisions - problem.Decision;

    /// <summary>The lockdown that takes a group's R just under 1. It ignores the limits.</summary>
    /// <param name="model">The model.</param>
    /// <param name="group">The group.</param>
    /// <param name="reproduction">Its R with no lockdown.</param>
    public static double Suppressing(Model model, int group, double reproduction)
    {
        double excess = Math.Clamp(reproduction / Suppressed, 1, 1e6);
        return model.Controls[Control.Lockdown].IsStrictness
            ? (1 - 1 / Math.Sqrt(excess)) / Math.Max(model.Definition.Lockdown.Compliance, 1e-6)
            : (excess - 1) * Math.Max(model.Definition.Groups[group].RemovalRate, 0.01);
    }

    /// <summary>The people whom one case in each group infects, if all are susceptible.</summary>
    public static double[] BasicNumbers(Model model) => model.Shared(
        nameof(BasicNumbers), static one => Array.ConvertAll(Reproduction.BasicNumbers(one.Definition).ByGroup, Finite));

    /// <summary>A lockdown of this shape, with doses shared by population unless it is none.</summary>
    /// <param name="state">The present state.</param>
    /// <param name="shape">The lockdown.</param>
    /// <param name="worseOffOnly">Whether only groups with more than the mean of illness and death get anything.</param>
    public OrderTable Even(State state, LockdownShape shape, bool worseOffOnly = false)
    {
        var orders = new OrderTable(_model);
        double supply = Math.Min(_model.Limits.DosesPerDay, _model.Limits.Supplied[^1] / _model.Definition.Days);
        for (int decision = problem.Decision; shape != LockdownShape.None && decision < _model.Decisions; decision++)
        {
            orders.Vaccination(decision).Fill(Pace * Math.Min(0.02, supply / _model.TotalPopulation));
            for (int control = Control.Lockdown + 1; control < _model.Controls.Length; control++)
            {
                orders.Control(decision, control).Fill(_model.Controls[control].IsStrictness ? 0.6 : 0.15);
            }
        }

        SetLockdown(orders, state, shape);
        double mean = (state.People(Observable.Infectious) + state.People(Observable.Deceased)) / _model.TotalPopulation;
        for (int j = 0; worseOffOnly && j < _model.Groups; j++)
        {
            if (state[Observable.Infectious][j] + state[Observable.Deceased][j] <= mean)
            {
                orders.SetGroup(j, null);
            }
        }

        return Fitted(orders);
    }

    /// <summary>
    /// Replaces the lockdown of a schedule. It follows the season, but not the fall in the susceptible to come.
    /// </summary>
    public void SetLockdown(OrderTable orders, State state, LockdownShape shape)
    {
        for (int decision = problem.Decision; decision < _model.Decisions; decision++)
        {
            double elapsed = (decision - problem.Decision + 0.5) / DecisionsLeft;
            double strength = elapsed >= shape.From && elapsed < shape.To ? shape.Strength : 0;
            double day = decision * _model.StepsPerDecision * _model.Step + _model.DaysHeld(decision) / 2;
            double season = strength > 0 ? _model.Definition.Disease.FactorOn(day) : 0;
            ReadOnlySpan<double> susceptible = state[Observable.Susceptible];
            Span<double> lockdown = orders.Lockdown(decision), ceilings = problem.Ceilings.Lockdown(decision);
            for (int j = 0; j < lockdown.Length; j++)
            {
                double needed = strength > 0 ? Suppressing(_model, j, _basic[j] * season * susceptible[j]) : 0;
                lockdown[j] = Math.Min(strength * Math.Clamp(needed, 1e-6 * ceilings[j], ceilings[j]), ceilings[j]);
            }
        }

        orders.EqualiseShared(problem.Decision);
    }

    /// <summary>A plan with its lockdown lifted, or made as strict as it can be, for a part of the time.</summary>
    public IEnumerable<OrderTable> Edits(OrderTable plan)
    {
        foreach (var (from, to) in new[] { (0, 1), (1, 2), (2, 3), (0, 2) })
        {
            foreach (bool lifts in new[] { true, false })
            {
                var orders = new OrderTable(_model);
                orders.CopyFrom(plan);
                for (int later = from * DecisionsLeft / 3; later < to * DecisionsLeft / 3; later++)
                {
                    orders.Lockdown(problem.Decision + later).Fill(lifts ? 0 : double.MaxValue);
                }

                orders.LimitTo(problem.Ceilings, problem.Decision);
                yield return orders;
            }
        }
    }

    /// <summary>
    /// A plan with its doses given to a few groups only. Herd immunity rewards that, and a descent that starts with like groups
    /// treated alike never finds it.
    /// </summary>
    public IEnumerable<OrderTable> Concentrations(OrderTable plan)
    {
        foreach (int[] chosen in Recipients())
        {
            var orders = new OrderTable(_model);
            orders.CopyFrom(plan);

            // Even the chosen are not quite treated alike, so that the last of them can be left with the remainder.
            double Weight(int rank) => 1 - 0.3 * Math.Pow(rank / Math.Max(1.0, chosen.Length - 1), 2);
            double people = chosen.Select((j, rank) => Weight(rank) * _model.Population[j]).Sum();
            for (int decision = problem.Decision; decision < _model.Decisions; decision++)
            {
                Span<double> vaccination = orders.Vaccination(decision);
                double doses = 0;
                for (int j = 0; j < vaccination.Length; j++)
                {
                    doses += _model.Population[j] * vaccination[j];
                }

                vaccination.Clear();
                foreach (var (rank, j) in chosen.Index())
                {
                    vaccination[j] = Weight(rank) * doses / people;
                }
            }

            yield return Fitted(orders);
        }
    }

    private static double Finite(double reproduction) => double.IsFinite(reproduction) ? reproduction : 1e6;

    /// <summary>Of a few groups, every choice. Of more, the first so many by ease of protection, and by fatality.</summary>
    private IEnumerable<int[]> Recipients()
    {
        int[] all = [.. Enumerable.Range(0, _model.Groups)];
        if (all.Length <= 4)
        {
            return Enumerable.Range(1, (1 << all.Length) - 2).Select(bits => Array.FindAll(all, j => (bits >> j & 1) != 0));
        }

        int[][] rankings =
            [[.. all.OrderBy(j => _basic[j])], [.. all.OrderByDescending(j => _model.Definition.Groups[j].InfectionFatality)]];
        int[] counts = [.. Enumerable.Range(1, 7).Select(eighths => Math.Max(1, eighths * all.Length / 8)).Distinct()];
        return rankings.DistinctBy(ranking => string.Join(' ', ranking))
            .SelectMany(_ => counts, (ranking, count) => ranking[..count]);
    }

    private OrderTable Fitted(OrderTable orders)
    {
        orders.EqualiseShared(problem.Decision);
        orders.LimitTo(problem.Ceilings, problem.Decision);
        return orders;
    }
}
