using Equipath.Epidemic;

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

        public DecisionQuality Decide(State state, Orders orders)
        {
            orders.Clear();
            if (state.Step >= model.Limits.FirstVaccineStep && state.Step < model.StepAt(setting.Until))
            {
                Vaccinate(state, orders.Vaccination);
            }

            if (state.Step < model.StepAt(setting.LockdownUntil))
            {
                LockDown(state, orders.Lockdown);
            }

            return default;
        }

        private void LockDown(State state, double[] lockdown)
        {
            for (int j = 0; j < lockdown.Length; j++)
            {
                _lockedDown[j] = setting.Threshold is not { } threshold
                    || (double)state.Groups[j].Infected > (_lockedDown[j] ? threshold / 2 : threshold);
                lockdown[j] = _lockedDown[j] ? Math.Min(setting.Lockdown, model.Limits.MaxLockdown[j]) : 0;
            }
        }

        private void Vaccinate(State state, double[] vaccination)
        {
            Limits limits = model.Limits;
            double days = (model.EndOfHold(state.Step) - state.Step) * model.Step, eligible = 0, used = 0;
            for (int j = 0; j < vaccination.Length; j++)
            {
                _perUnit[j] = Math.Max(0, state.DosesPerUnit(model, j));
                double turn = model.Population[j] * setting.Coverage ?? double.PositiveInfinity;
                double due = Math.Min(limits.MaxDoses[j] * Limits.Margin, turn);
                double fastest = Math.Min(setting.Pace, limits.MaxVaccination[j]) * _perUnit[j];
                _room[j] = Math.Clamp((due - state.Doses[j]) / days, 0, fastest);
                _claims[j] = _room[j] > 0 ? model.Population[j] * rule.Need(state, j) : 0;
                eligible += _perUnit[j];
                used += state.Doses[j];
            }

            double supply = Math.Min(limits.DosesPerDay, (limits.Supplied[state.Step] * Limits.Margin - used) / days);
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
                            (doses, _claims[j], anyFull) = (doses - _room[j], 0, true);
                        }
                    }
                }
            }

            return 0;
        }
    }
}
