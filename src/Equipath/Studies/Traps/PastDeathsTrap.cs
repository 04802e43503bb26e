using Equipath.Epidemic;
using Equipath.Fairness;
using Equipath.Models;

namespace Equipath.Studies;

/// <summary>Deaths before day 0 are charged as lost output, and count as burdens, though no order can change them.</summary>
internal static class PastDeathsTrap
{
    public static string? Measure(Trial trial)
    {
        double past = trial.Definition.Groups.Sum(group => group.Population * group.Deceased);
        if (past == 0)
        {
            return null;
        }

        string[] findings = [.. new[] { AboutCost(trial), AboutUnfairness(trial) }.OfType<string>()];
        return findings.Length == 0
            ? null
            : $"Format 1 counts the {Trial.Count(past)} deaths before day 0, which no order can change. "
                + $"{trial.Under} {string.Join(", and ", findings)}. Format 2 leaves them out.";
    }

    private static string? AboutCost(Trial trial)
    {
        // The dead lose their output on every day, and once more at the horizon.
        double lost = trial.Definition.Groups.Sum(group => group.Population * group.Deceased * group.Output)
            * (trial.Definition.Days + 1);
        double money = trial.Acting.Money;
        return Trial.Differ(money, money - lost)
            ? $"the cost is {Trial.Count(money)} with them and {Trial.Count(money - lost)} without"
            : null;
    }

    private static string? AboutUnfairness(Trial trial)
    {
        Model model = trial.Model;
        if (model.Definition.Fairness.Burden == BurdenKind.Infections || model.Fairness.Parts.Count == 1)
        {
            return null;
        }

        // Each day is compared by itself. A plan that matches past deaths with new ones leaves the two totals much alike.
        var oneDay = new UnfairnessPath(model.Fairness, steps: 0, model.Step);
        double[] since = new double[model.Groups];
        double unfairness = 0, shift = 0;
        double Score(ReadOnlySpan<double> burdens)
        {
            oneDay.Record(0, burdens);
            return oneDay.Score();
        }

        void Add(State state, double days)
        {
            for (int j = 0; j < since.Length; j++)
            {
                since[j] = Math.Max(0, state[Observable.Burden][j] - model.Definition.Groups[j].Deceased);
            }

            double withPast = Score(state[Observable.Burden]);
            unfairness += days * withPast;
            shift += days * Math.Abs(withPast - Score(since));
        }

        var replay = new Replay(model, (day, state, orders) =>
        {
            Add(state, model.Step);
            trial.Orders.Give(day, orders);
        });
        Add(replay.End, 1);

        // Between identical groups both are next to nothing, and only rounding tells them apart.
        return shift > Math.Max(1e-9, Trial.Material * Math.Abs(unfairness))
            ? $"unfairness is {Words.Amount(unfairness)}, and they shift it by {Words.Amount(shift)} over the days"
            : null;
    }
}
