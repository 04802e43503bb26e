namespace Equipath.Reports.Tests;

public class Format2ReportTests
{
    private static readonly Report Frontier = Format2Study.Create();

    [Fact]
    public void The_first_screen_counts_the_aftermath_and_shows_the_new_outcomes()
    {
        Assert.Contains("Counting the aftermath, this plan saves about", Frontier.Briefing());
        Assert.Contains("over 180 days, then an aftermath of 720 days", Frontier.Text());
        Assert.All(
            ["Admissions", "Years of life lost", "Patients at the peak", "of people, a day"],
            words => Assert.Contains(words, Frontier.Briefing()));
    }

    [Theory]
    [InlineData(-300, -100, "By day 180 it has 300 fewer deaths than no action, but about 200 of them are only put off")]
    [InlineData(-300, 20, "but all of them are only put off")]
    [InlineData(-300, -299, "Of the deaths, about")]
    [InlineData(-300, -500, "Of the deaths, about")]
    [InlineData(50, 80, "Of the deaths, about")]
    public void Deaths_are_called_put_off_only_if_the_aftermath_takes_back_a_lead(double early, double all, string expected)
    {
        Report report = Frontier.WithComparison(Baseline.NoAction, comparison => comparison with
        {
            Total = comparison.Total with { Deaths = new(all, 0), DeathsWithinDays = new(early, 0) },
        });
        Assert.Contains(expected, report.Briefing());
    }

    [Fact]
    public void Without_an_aftermath_the_first_screen_says_what_is_left_out()
    {
        string briefing = (Frontier with { Definition = Frontier.Definition with { AftermathDays = 0 } }).Briefing();
        Assert.Contains("Nothing after day 180 counts, so a death that is only put off passes for a life saved.", briefing);
        Assert.DoesNotContain("Counting the aftermath", briefing);
    }

    [Theory]
    [InlineData(BurdenKind.Deaths, "range", "is 200 deaths per 100,000.", "$50 to cut unfairness by 1 death per 100,000")]
    [InlineData(BurdenKind.LifeYears, "slope", "is 200 years of life per 100,000.", "$50 to cut unfairness by 1 year of life")]
    [InlineData(BurdenKind.Lockdown, "range", "is 0.002 days of lockdown.", "$5 million to cut unfairness by 1 day of lockdown")]
    [InlineData(BurdenKind.Cost, "range", "is 0.002 days of own output.", "$5 million to cut unfairness by 1 day of own output")]
    [InlineData(BurdenKind.Deaths, "gini", null, "$50,000 to cut unfairness by 0.01.")]
    public void Unfairness_has_its_unit_and_eta_its_price(BurdenKind burden, string measure, string? level, string price)
    {
        Report report = Frontier.WithLead(plan =>
            plan with { Eta = 5, Unfairness = new(0.002, 0), Total = plan.Total with { Population = 1e6 } });
        string briefing = new Report(
            report.Definition with { Fairness = new() { Burden = burden, Measure = measure } },
            report.Result with { Measure = measure }).Briefing();

        Assert.Equal(level is not null, briefing.Contains($"Unfairness ({measure}) {level}", StringComparison.Ordinal));
        Assert.Contains($"At eta = 5, a plan pays up to {price}", briefing);
    }

    [Theory]
    [InlineData(WarningKind.HorizonTooShort, "Plan 2", true)]
    [InlineData(WarningKind.HorizonTooShort, "No action", false)]
    [InlineData(WarningKind.AftermathTooShort, "No action", true)]
    public void A_warning_about_time_stands_with_every_policy_that_it_bears_on(WarningKind kind, string shown, bool expected)
    {
        Report warned = Frontier with { Result = Frontier.Result with { Warnings = [new(kind, "Plan 4", "Lengthen it.")] } };
        Assert.Contains("Lengthen it.", warned.Briefing());
        Assert.Equal(expected, warned.Leading(shown).Briefing().Contains("Lengthen it.", StringComparison.Ordinal));
    }

    [Fact]
    public void No_sentence_of_format_1_is_left()
    {
        string text = Frontier.Text();
        Assert.All(
            ["summed over", "of susceptible", "its susceptible", "or after death", "model’s units", "0 beds", "Plans ease off"],
            words => Assert.DoesNotContain(words, text));
        Assert.Contains("Nothing after day 900 counts.", text);
    }
}
