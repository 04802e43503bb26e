namespace Equipath.Reports.Tests;

/// <summary>What the report says of the other strategy, the bound, more doses and the rules.</summary>
public class ClaimTests
{
    private static readonly Report Three = SyntheticStudy.Create("Lower", "Middle", "Upper");

    /// <summary>A frontier whose knee has another strategy beside it, and whose last plan has a rule tuned again.</summary>
    internal static Report WithCompanions(double deaths = -780, double error = 1)
    {
        PolicyResult plan = Three.Lead;
        PolicyResult other = plan with
        {
            Id = "alternative-3",
            Title = "Suppressing (for Plan 4)",
            Kind = PolicyKind.Alternative,
            Knee = false,
            Total = plan.Total with { Today = new(0, 0, 0.5, 900) },
            Groups = [.. plan.Groups.Select(group => group with { Today = new(0, 0, 0.5, 300) })],
        };
        PolicyResult rule = Three.StudyView.Find("By population");
        rule = rule with { Id = "by-population-8", Title = "By population (for Plan 9)", Eta = 8, Comparisons = [] };
        Comparison lead = plan.Comparisons[0] with { Against = Baseline.Alternative, Policy = other.Id, Unfairness = default };
        var money = new Estimate(-0.04 * plan.Total.Money.Mean, 1e6);
        lead = lead with { Total = lead.Total with { Deaths = new(-deaths, error), Money = money } };
        Report report = Three.Leading("Plan 9").WithComparison(Baseline.BestRule, best => best with { Policy = rule.Id })
            .Leading(plan.Id).WithLead(policy => policy with { Comparisons = policy.Comparisons.Add(lead) });
        return report with { Result = report.Result with { Policies = [.. report.Result.Policies, rule, other] } };
    }

    [Fact]
    public void The_other_strategy_is_on_the_first_screen_with_its_orders_and_its_errors()
    {
        string text = WithCompanions().Briefing();

        Assert.Contains("Suppressing costs 4% more and has 780 fewer deaths.", text);
        Assert.Contains("Today it would order no doses and isolating 50% of the infected a day", text);
        Assert.Contains("the 95% intervals are +3.8% to +4.2% in cost and −782 to −778 in deaths", text);
        Assert.Contains("deaths avoided may only be put off", text);
    }

    [Fact]
    public void Deaths_within_their_error_are_not_claimed_for_it() =>
        Assert.Contains("costs 4% more and has no clear difference in deaths", WithCompanions(-30, 20).Briefing());

    [Fact]
    public void It_does_not_pass_for_a_plan_and_the_other_plans_point_to_it()
    {
        string own = WithCompanions().Leading("alternative-3").Briefing();

        Assert.Contains("Other strategy: Suppressing (for Plan 4) This strategy saves", own);
        Assert.Contains("This is not the plan, but another strategy close to “Plan 4”.", own);
        Assert.DoesNotContain("What to do now", own);
        Assert.Contains("Another strategy is close to “Plan 4”, though", WithCompanions().Leading("Plan 2").Briefing());
        Assert.DoesNotContain("nother strategy", Three.Briefing());
    }

    [Fact]
    public void A_rule_that_was_tuned_again_is_the_best_only_for_its_own_plan()
    {
        Report report = WithCompanions();

        Assert.Contains("It is the best of the simple rules for “Plan 9”.", report.Leading("by-population-8").Briefing());
        Assert.Contains("best simple rule, “By population (for Plan 9)”:", report.Leading("Plan 9").Briefing());
        Assert.Equal("by-population-8", Assert.Single(report.Result.Policies, one => !report.StudyView.IsListed(one)).Id);
    }

    [Theory]
    [InlineData(0.95, true)]
    [InlineData(0.999, false)]
    public void A_stored_bound_is_withheld_if_a_policy_scored_clearly_below_it(double share, bool isWithheld)
    {
        Report alone = Three.Alone().WithLead(policy => policy with
        {
            Objective = new(100, 0.3),
            Bound = new(99.99, 0),
            Gap = new(0.01, 0.001),
            BoundEffectiveSamples = 4000,
        });
        PolicyResult ours = Three.StudyView.Find("No action");
        ours = ours with { Title = "Ours", Kind = PolicyKind.Schedule, Objective = new(100 * share, 0.3), Comparisons = [] };
        string text = (alone with { Result = alone.Result with { Policies = [alone.Lead, ours] } }).Text();

        Assert.Equal(isWithheld, text.Contains("the bound is withheld. \"Ours\" scored below"));
        Assert.Equal(!isWithheld, text.Contains("is left to gain"));
        Assert.Equal(!isWithheld, text.Contains("99.99"));
    }

    [Fact]
    public void A_stored_slope_is_not_passed_off_as_the_worth_of_a_thousand_doses()
    {
        string text = Three.WithLead(policy => policy with { ValueOfMoreDoses = 699e6 }).Text();

        Assert.Contains("At the margin, 1 more dose a day would be worth $699,000", text);
        Assert.DoesNotMatch("1,000 (more )?doses|699 million", text);
    }

    [Fact]
    public void A_plan_is_set_against_the_users_schedule() => Assert.Contains(
        "Against “Plan 1”: ",
        Three.WithComparison(Baseline.Cheapest, comparison => comparison with { Against = Baseline.Schedule }).Briefing());
}
