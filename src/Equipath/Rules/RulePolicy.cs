using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Rules;

/// <summary>
/// A simple rule at one setting. It plans within the limits, so doses that one group cannot use go to the next.
/// </summary>
/// <param name="Model">The scenario.</param>
/// <param name="Rule">Who gets the doses.</param>
/// <param name="Setting">How many there are, and the lockdown.</param>
internal sealed record RulePolicy(Model Model, Rule Rule, RuleSetting Setting) : IPolicy
{
    /// <summary>The groups by falling priority, with equals together.</summary>
    private int[][] Tiers { get; } =
    [
        .. Enumerable.Range(0, Model.Groups).GroupBy(j => Rule.Priority(Model.Definition.Groups[j]))
            .OrderByDescending(tier => tier.Key).Select(tier => tier.ToArray()),
    ];

    public IPlanner NewPlanner() => new Planner(Model, Rule, Setting, Tiers);

    private sealed class Planner(Model model, Rule rule, RuleSetting setting, int[][] tiers) : IPlanner
    {
        private readonly double[] _room = new double[model.Groups];
        private readonly double[] _claims = new double[model.Groups];
        private readonly double[] _perUnit = new double[model.Groups];
        private readonly bool[] _lockedDown = new bool[model.Groups];

        public void Begin(long seed, int run) => Array.Clear(_lockedDown);

        public DecisionQuality Decide(Belief belief, Orders orders)
        {
            orders.Clear();
            if (belief.Step >= model.Limits.FirstVaccineStep && belief.Step < model.StepAt(setting.Until))
            {
                Vaccinate(belief, orders.Vaccination);
            }

            if (belief.Step < model.StepAt(setting.LockdownUntil))
            {
                LockDown(belief, orders.Lockdown);
            }

            return default;
        }

        private void LockDown(Belief belief, double[] lockdown)
        {
            for (int j = 0; j < lockdown.Length; j++)
            {
                _lockedDown[j] = setting.Threshold is not { } threshold
                    || belief[Observable.Infectious][j] > (_lockedDown[j] ? threshold / 2 : threshold);
                lockdown[j] = _lockedDown[j] ? Math.Min(setting.Lockdown, model.Limits.MaxLockdown[j]) : 0;
            }
        }

        private void Vaccinate(Belief belief, double[] vaccination)
        {
            Limits limits = model.Limits;
            double days = (model.EndOfHold(belief.Step) - belief.Step) * model.Step, eligible = 0, used = 0;
            for (int j = 0; j < vaccination.Length; j++)
            {
                double had = belief.Mean.People(Observable.Doses, j);
                _perUnit[j] = Math.Max(0, belief.Mean.People(Observable.DosesPerOrder, j));
                double turn = model.Population[j] * setting.Coverage ?? double.PositiveInfinity;
                double due = Math.Min(limits.MaxDoses[j] * Limits.Margin, turn);
                double fastest = Math.Min(setting.Pace, limits.MaxVaccination[j]) * _perUnit[j];
                double takers =
                    model.Diagram.OrdersAreDoses ? belief.Mean.People(Observable.Eligible, j) : double.PositiveInfinity;
                _room[j] = Math.Clamp(Math.Min(due - had, takers < 0.5 ? 0 : takers) / days, 0, fastest);
                _claims[j] = _room[j] > 0 ? model.Population[j] * rule.Need(belief, j) : 0;
                eligible += _perUnit[j];
                used += had;
            }

            double supply = Math.Min(limits.DosesPerDay, (limits.Supplied[belief.Step] * Limits.Margin - used) / days);
            double doses = Math.Min(setting.Vaccination * eligible, supply);
            for (int tier = 0; tier < tiers.Length && doses > 0; tier++)
            {
                doses = ShareOut(doses, tiers[tier], vaccination);
            }
        }

        /// <summary>Shares a day's doses by claim, passing on what a group has no room for, and returns what is left.</summary>
        private double ShareOut(double doses, int[] groups, double[] vaccination)
        {
            for (bool anyFull = true; anyFull;)
            {
                double claimed = 0;
                foreach (int j in groups)
                {
                    claimed += _claims[j];
                }

                if (claimed == 0)
                {
                    return doses;
                }

                double perClaim = Math.Max(0, doses) / claimed;
                anyFull = false;
                foreach (int j in groups)
                {
                    if (_claims[j] > 0)
                    {
                        vaccination[j] = Math.Min(_room[j], perClaim * _claims[j]) / _perUnit[j];
                        if (_room[j] <= perClaim * _claims[j])
                        {
                            doses -= _room[j];
                            _claims[j] = 0;
                            anyFull = true;
                        }
                    }
                }
            }

            return 0;
        }
    }
}
