using Equipath.Epidemic;
using Equipath.Models;
using Equipath.Rules;
using Equipath.Tests.Engine;
using Equipath.Tests.Studies;

namespace Equipath.Tests.Rules;

public sealed class CustomPolicyTests
{
    [Fact]
    public void A_policy_that_sets_its_orders_once_scores_as_the_same_schedule_does()
    {
        PolicyResult own = Evaluate(Ask.Short, today =>
        {
            if (today.Day == 0)
            {
                today.Vaccination.Fill(0.01);
                today.Lockdown.Fill(0.02);
            }
        }).First();

        Assert.Equal(Ask.Short.Evaluate(Ask.Short.Steady(0.01, 0.02), Ask.Alone with { Runs = 20 }).First().Cost, own.Cost);
        Assert.Equal(("mine", PolicyKind.Custom), (own.Name, own.Kind));
    }

    [Fact]
    public void Memory_lasts_through_a_run_and_no_longer() => Evaluate(Ask.Short, today =>
    {
        Assert.Equal(today.Day == 0 ? null : today.Day - 1, today.Memory);
        today.Memory = today.Day;
    });

    [Fact]
    public void Orders_beyond_the_limits_are_cut_with_a_warning()
    {
        StudyResult result = Evaluate(Cases.Supply, today => today.Vaccination.Fill(1));

        Assert.Equal(40_000, result.First().Total.Today.Doses, 1e-3);
        Assert.Contains(WarningKind.ScheduleTrimmed, result.WarningKinds());
    }

    [Fact]
    public void An_order_that_is_not_a_number_is_refused_with_its_day() => Assert.Contains(
        "policy \"mine\": on day 3 ",
        Assert.Throws<InputException>(() => Evaluate(Ask.Short, today => today.Lockdown[1] = 0 / (3 - today.Day))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_policy_knows_only_what_its_estimator_says()
    {
        Model model = Ask.Short.Compile();
        IPolicy policy = new CustomPolicy("mine", today => today.Infected.CopyTo(today.Lockdown)).For(model);

        RunRecord blind = new Simulator(model, new Blind(model)).Run(policy, policy.NewPlanner(), 1, 0, Ask.Token);
        RunRecord seeing = model.Once(policy);

        Assert.Equal(model.MeanWorld.State[Observable.Infectious], blind.Lockdown.AsSpan(^3..));
        Assert.Equal(seeing.Infected[^6..^3], seeing.Lockdown[^3..]);
    }

    private static StudyResult Evaluate(ScenarioDefinition definition, Action<Decision> decide) =>
        Study.EvaluatePolicy(Scenario.Create(definition), "mine", decide, Ask.Alone with { Runs = 20 }, null, Ask.Token);

    /// <summary>Believes that nothing has changed since day 0.</summary>
    private sealed class Blind(Model model) : IEstimator
    {
        private readonly Belief _belief = Belief.AtStart(model);

        public Belief Estimate(State truth)
        {
            _belief.Mean.Step = truth.Step;
            return _belief;
        }
    }
}
