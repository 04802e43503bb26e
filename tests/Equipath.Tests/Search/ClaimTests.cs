using Equipath.Studies;
using Equipath.Tests.Studies;

namespace Equipath.Tests.Search;

/// <summary>What a study says of its plan must be true.</summary>
public sealed class ClaimTests
{
    private static readonly Group East = new()
    {
        Name = "East",
        Population = 1e5,
        Output = 100,
        Transmission = 1.6 * 0.151,
        Recovery = 0.15,
        Mortality = 0.001,
        Infected = 0.001,
    };

    private static readonly ScenarioDefinition Towns = new()
    {
        Days = 120,
        DecideEvery = 7,
        Vaccination = new() { DosePrice = 20, DosesPerDay = 600 },
        Lockdown = new() { MaxRate = 0 },
        Economy = new() { ValueOfLife = 1e6 },
        Groups = [East, East with { Name = "West" }],
    };

    [Theory]
    [InlineData(1, 60, 10)]
    [InlineData(1, 600, 1000)]
    [InlineData(2, 600, 1000)]
    public void More_doses_are_worth_what_a_plan_with_them_saves(int format, double supply, double step)
    {
        PolicyResult With(double doses) =>
            (Towns with { Format = format, Vaccination = Towns.Vaccination with { DosesPerDay = doses } }).Plan(Ask.Alone)
                .First();
        PolicyResult plan = With(supply);
        double Saved(double more) => plan.Total.Money.Mean - With(supply + more).Total.Money.Mean;

        Assert.Equal(step, plan.MoreDoses!.PerDay);
        Assert.Equal(1, plan.MoreDoses.Worth / Saved(step), 0.02);
        Assert.Equal(1, plan.ValueOfMoreDoses!.Value / Saved(1000), 0.02);
    }

    [Fact]
    public void More_doses_are_worth_nothing_where_the_supply_is_ample_and_have_no_value_where_it_is_unlimited()
    {
        PolicyResult With(double? doses) =>
            (Towns with { Vaccination = Towns.Vaccination with { DosesPerDay = doses } }).Plan(Ask.Alone).First();

        Assert.Equal(new MoreDoses(1e5, 0), With(4e5).MoreDoses);
        Assert.Null(With(null).MoreDoses);
        Assert.Null(With(null).ValueOfMoreDoses);
    }

    [Theory]
    [InlineData(SolverKind.Guided)]
    [InlineData(SolverKind.Paper)]
    public void Todays_order_cannot_know_which_town_has_the_outbreak_and_does_not_depend_on_the_runs(SolverKind solver)
    {
        ScenarioDefinition scenario = Towns with
        {
            Days = 42,
            Draws = new([new(Parameter.Infected, "East"), new(Parameter.Infected, "West")], [[0.002, 0], [0, 0.002]]),
        };
        PolicyResult With(int runs) => scenario.Plan(Ask.Alone with { Solver = solver, Samples = 32, Runs = runs }).First();
        PolicyResult one = With(1), many = With(7);

        Assert.Equal(one.Groups.Select(group => group.Today), many.Groups.Select(group => group.Today));
        Assert.Equal(one.Schedule!.Groups[0].Vaccination[0], many.Schedule!.Groups[0].Vaccination[0], 1e-4);
        Assert.True(solver == SolverKind.Paper || Math.Abs(one.Groups[0].Today.Doses - 300) < 1);
    }

    [Fact]
    public void A_bound_that_a_policy_scores_below_is_withheld()
    {
        var scenario = Scenario.Create(Ask.Short);
        var request = new StudyRequest(StudyKind.Plan, Ask.Alone with { Runs = 20 });
        var runner = new StudyRunner(scenario, request, StudyDesigner.Design(scenario, request, null, Ask.Token));
        Tally tally = runner.NewTally();
        runner.Run(tally, new RunRange(0, 20), new RunHooks(), Ask.Token);
        Estimate bound = runner.Summarise(tally).First().Bound!.Value;

        tally.Facts[0] = tally.Facts[0]! with { Bound = bound with { Mean = 1.01 * bound.Mean } };
        PolicyResult plan = runner.Summarise(tally).First();

        Assert.Equal(
            (null, null, "\"Plan with fairness\" scored below its estimate."), (plan.Bound, plan.Gap, plan.NoBoundReason));
    }

    [Fact]
    public void A_plan_that_a_schedule_beats_says_so()
    {
        Schedule best = Ask.Short.WithoutNoise().Plan(Ask.Alone).First().Schedule!;
        StudyResult result =
            Ask.Short.Plan(Ask.Alone with { Solver = SolverKind.Paper, Samples = 32, Runs = 20, Schedules = [best] });

        Assert.Contains(
            result.Warnings, warning => warning.Kind == WarningKind.Outperformed && warning.Message.Contains("Schedule"));
    }

    [Fact]
    public void Rules_keep_the_differences_in_mortality_when_groups_are_many()
    {
        double[] mortality = [2e-6, 2e-5, 2e-4, 1e-3, 4e-3, 1.2e-2];
        var groups =
            Enumerable.Range(0, 204).Select(j => East with { Name = $"G{j}", Income = j / 6, Mortality = mortality[j % 6] });
        var whole = new Epidemic.Model(Scenario.Create(Towns with { Groups = [.. groups] }));

        var people =
            ReducedScenario.Of(whole).Definition.Groups.AggregateBy(g => g.Mortality, 0.0, (sum, g) => sum + g.Population);

        Assert.Equal(mortality.Select(one => KeyValuePair.Create(one, 34e5)), people.OrderBy(entry => entry.Key));
    }
}
