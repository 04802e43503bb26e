namespace Equipath.Reports.Tests;

public class BriefingTests
{
    private static readonly Report Three = SyntheticStudy.Create("Lower", "Middle", "Upper");

    [Fact]
    public void It_answers_the_five_questions_with_no_Greek()
    {
        string text = Three.Briefing();

        Assert.All(
            ["What to do now", "What it saves", "Who gains and who pays", "What fairness costs", "How sure we are"],
            question => Assert.Contains(question, text));
        Assert.DoesNotMatch(@"\p{IsGreek}|\b(eta|lambda|objective)\b", text);
    }

    [Theory]
    [InlineData(-41_234, 2_000, "saves about 41,000 lives compared with no action", "41,000 fewer deaths")]
    [InlineData(-1.2, 0.1, "saves about 1 life compared", "1 fewer death and")]
    [InlineData(2_460, 200, "leads to about 2,500 more deaths than no action", "2,500 more deaths")]
    [InlineData(-150, 100, "makes no clear difference to deaths", "no clear difference in deaths")]
    [InlineData(0.001, 0, "makes no difference to deaths", "the same deaths")]
    public void Lives_are_claimed_only_beyond_their_error(double change, double error, string headline, string saving)
    {
        string text = Three
            .WithComparison(Baseline.NoAction, none => none with { Total = none.Total with { Deaths = new(change, error) } })
            .Briefing();

        Assert.Contains("This plan " + headline, text);
        Assert.Contains("Against no action: " + saving, text);
    }

    [Fact]
    public void A_plan_that_is_worse_than_a_rule_is_said_to_be()
    {
        string text = Three.WithComparison(Baseline.BestRule, rule => rule with
        {
            Total = rule.Total with { Deaths = new(300, 1), Money = new(5e6, 1e3) },
            Objective = new(5, 0.1),
            Unfairness = Three.StudyView.Find(rule.Policy).Unfairness.Times(0.25),
        }).Briefing();

        Assert.Contains("“By population”: 300 more deaths, $5 million more in costs and 25% more unfairness.", text);
        Assert.Contains("compared with no action, but a simple rule does better", text);
    }

    [Fact]
    public void A_price_of_fairness_within_its_error_is_not_quoted() => Assert.Contains(
        "34% less unfairness and no clear difference in cost",
        Three.WithComparison(Baseline.Cheapest, plan => plan with { Total = plan.Total with { Money = new(1e6, 1e6) } })
            .Briefing());

    [Fact]
    public void Winners_and_losers_are_named()
    {
        var report = Three.WithComparison(Baseline.Cheapest, plan => plan with
        {
            Groups =
            [
                new("Lower", new(-900, 1), default, default, new(-1e6, 1)),
                new("Middle", new(40, 30), default, default, new(1e6, 1e6)),
                new("Upper", new(200, 1), default, default, new(3e6, 1)),
            ],
        });

        Assert.Contains(
            "900 fewer deaths in Lower, but 200 more deaths in Upper. Costs rise in Upper, by $3 million.",
            report.Briefing());
    }

    [Fact]
    public void A_group_that_is_worse_off_than_with_no_action_is_named() => Assert.Matches(
        "but leaves Upper worse off .* Upper has more deaths than with no action",
        Three.WithComparison(Baseline.NoAction, none => none with
        {
            Groups = none.Groups.SetItem(2, none.Groups[2] with { Deaths = new(50, 1) }),
        }).Briefing());

    [Fact]
    public void The_cost_only_plan_points_to_the_knee() =>
        Assert.Contains("gives fairness no weight. “Plan 4” has 34% less unfairness for $", Three.Leading("Plan 1").Briefing());

    [Fact]
    public void A_rule_is_described_rather_than_recommended()
    {
        string text = Three.Leading("By population").Briefing();

        Assert.Contains("It is the best of the simple rules.", text);
        Assert.Contains("is at least as cheap and as fair", text);
        Assert.DoesNotContain("What to do now", text);
    }

    [Fact]
    public void A_schedule_scored_alone_claims_no_saving()
    {
        string text = Three.WithLead(policy => policy with { Kind = PolicyKind.Schedule }).Alone().Briefing();

        Assert.Contains("This schedule means about 1,740 deaths in 180 days", text);
        Assert.Contains("No other policy was scored", text);
    }

    [Fact]
    public void One_group_has_no_winners_and_no_unfairness()
    {
        string text = SyntheticStudy.Create("Town").Briefing();

        Assert.Contains("With one group, there is no unfairness", text);
        Assert.DoesNotMatch("Who gains|less unfairness|fastest|Dominated", text);
    }

    [Fact]
    public void A_disease_that_kills_nobody_is_told_in_infections()
    {
        var harmless = Three.Result.Policies.Select(policy => policy with { Total = policy.Total with { Deaths = default } });
        string text = (Three with { Result = Three.Result with { Policies = [.. harmless] } }).Briefing();

        Assert.Matches("This plan prevents about [0-9,]+ infections", text);
        Assert.DoesNotContain("fewer deaths", text);
    }

    [Fact]
    public void Many_groups_are_summed_up_by_class() =>
        Assert.Matches(
            "fewer deaths in the poorest fifth.* Deaths rise in \\d+ of the 51 groups", SyntheticStudy.Create(51).Briefing());

    [Fact]
    public void Results_with_no_noise_do_not_pass_for_certain()
    {
        var report = Three with { Definition = Three.Definition.WithoutNoise() };

        Assert.Contains("cannot show how far real events may differ", report.Briefing());
        Assert.DoesNotContain("8 out of 10", report.Briefing());
    }

    [Fact]
    public void One_noisy_run_is_not_called_sure() =>
        Assert.Contains("Not sure: 1 simulation cannot", Three.WithLead(policy => policy with { Runs = 1 }).Briefing());

    [Theory]
    [InlineData(0.1, 0.02, "0.2%")]
    [InlineData(-0.003, 0.001, "0.01%")]
    [InlineData(49.01, 0, "50%")]
    public void The_room_to_improve_is_rounded_up_from_its_interval(double gap, double error, string most) => Assert.Contains(
        $"at most {most} is left to gain on this balance of cost and fairness. That is an estimate, which a strategy never found",
        Three.WithLead(policy => policy with { Objective = new(100, 1), Bound = new(100 - gap, 0), Gap = new(gap, error) })
            .Alone().Briefing());

    [Theory]
    [InlineData(null, "827 million units")]
    [InlineData("EUR", "€827 million")]
    [InlineData("CHF", "827 million CHF")]
    public void Money_is_in_the_scenarios_currency(string? currency, string cost) =>
        Assert.Contains(
            cost, (Three with { Definition = Three.Definition with { Economy = new() { Currency = currency } } }).Briefing());

    [Fact]
    public void A_fitted_scenario_has_dates_and_orders_on_top_of_the_measures_in_force()
    {
        var definition = Three.Definition with { Start = new(2020, 12, 15), FittedUntil = new(2020, 12, 14), DecideEvery = 7 };
        string text = (Three with { Definition = definition }).Briefing();

        Assert.Contains("Orders for 15 December 2020", text);
        Assert.Contains("Hold these orders for 7 days", text);
        Assert.Contains("Orders come on top of the measures in force up to 14 December 2020.", text);
    }

    [Fact]
    public void Negative_orders_are_not_passed_on_as_advice()
    {
        string text = Three.WithLead(policy => policy with
        {
            Groups = policy.Groups.SetItem(0, policy.Groups[0] with { Today = new(-0.01, -500, 0.02, 10) }),
        }).Briefing();

        Assert.Contains("orders are negative, so it cannot be carried out", text);
        Assert.DoesNotContain("Give", text);
    }

    [Fact]
    public void Beds_and_the_value_of_more_doses_are_on_the_first_screen()
    {
        string text = Three.WithLead(policy => policy with { OverflowChance = new(0.124, 0.01), MoreDoses = new(10, 2_345_678) })
            .Briefing();

        Assert.Contains("Hospital beds run out in 12% of the simulations.", text);
        Assert.Contains("for the average epidemic, 10 more doses a day would be worth $2.35 million", text);
    }

    [Fact]
    public void A_warning_shows_with_its_own_policy_only()
    {
        StudyWarning warning = new(WarningKind.LevellingDown, "Plan 9", "It levels down.");
        var report = Three with { Result = Three.Result with { Warnings = [warning] } };

        Assert.Contains("Warning. It levels down.", report.Leading("Plan 9").Briefing());
        Assert.DoesNotContain("levels down", report.Briefing());
    }

    [Fact]
    public void A_target_that_is_missed_is_said_to_be() => Assert.Contains(
        "The target of 99.5% less unfairness is not met.",
        (Three with { Result = Three.Result with { Target = new(0.995, null, false, 0.9, 0.2), Headline = "Plan 1" } })
            .Briefing());
}
