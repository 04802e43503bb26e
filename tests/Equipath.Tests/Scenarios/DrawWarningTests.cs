namespace Equipath.Tests;

public sealed class DrawWarningTests
{
    private static readonly ScenarioDefinition Town = new()
    {
        Days = 7,
        Groups =
        [
            new()
            {
                Name = "Town",
                Population = 1e6,
                Output = 1,
                Transmission = 1.3 * 0.201,
                Recovery = 0.2,
                Mortality = 0.001,
                Infected = 0.01,
            },
        ],
        Vaccination = new() { MaxRate = 0 },
        Lockdown = new() { MaxRate = 0 },
    };

    private static readonly UncertainValue UnsureRecovery =
        new(new(Parameter.Recovery), new(DistributionShape.Uniform, 0.2, 0.2 / Math.Sqrt(12)));

    [Fact]
    public void A_study_in_format_1_says_how_far_an_uncertain_recovery_moves_R0()
    {
        Scenario scenario = Scenario.Create(Town with { UncertainValues = [UnsureRecovery] });
        StudyResult result = Study.Evaluate(
            scenario, "none", new() { Runs = 2, Comparisons = false }, null, TestContext.Current.CancellationToken);
        string message = Assert.Single(result.Warnings, warning => warning.Kind == WarningKind.Scenario).Message;
        Assert.Contains("1.3 at the mean, and ranges from about 0.87 to 2.59", message);
        Assert.Contains("format = 2", message);
    }

    [Fact]
    public void Nothing_is_said_of_the_paper_of_format_2_or_of_draws_that_include_transmission()
    {
        JointDraws fitted = new([new(Parameter.Recovery), new(Parameter.Transmission)], [[0.1, 0.13], [0.3, 0.39]]);
        Assert.Empty(DrawWarnings.Of(Cases.ThreeIncomes));
        Assert.Empty(DrawWarnings.Of(Town with { Format = 2, UncertainValues = [UnsureRecovery] }));
        Assert.Empty(DrawWarnings.Of(Town with { Draws = fitted }));
        Assert.Single(DrawWarnings.Of(Town with { Draws = new([new(Parameter.Recovery)], [[0.1], [0.3]]) }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Clipping_that_shifts_a_mean_is_warned_of(int format)
    {
        List<Fault> WithSpread(double sd) => DrawWarnings.Of(Town with
        {
            Format = format,
            UncertainValues = [new(new(Parameter.Infected), new(DistributionShape.Normal, 0.01, sd))],
        });
        Assert.Contains("raises its mean by 40%, from 0.01 to 0.014", Assert.Single(WithSpread(0.02)).Cause);
        Assert.Empty(WithSpread(0.004));
    }

    [Fact]
    public void A_drawn_fatality_that_can_pass_admitted_is_warned_of()
    {
        List<Fault> WithAdmitted(double admitted) => DrawWarnings.Of(Town with
        {
            Format = 2,
            Groups = [Town.Groups[0] with { Admitted = admitted }],
            Hospital = new() { StayDays = 5 },
            UncertainValues = [new(new(Parameter.Mortality), new(DistributionShape.Gamma, 0.001, 0.0005))],
        });
        Assert.Contains("above admitted", Assert.Single(WithAdmitted(0.006)).Cause);
        Assert.Empty(WithAdmitted(0.02));
    }

    [Theory]
    [InlineData(DistributionShape.Normal)]
    [InlineData(DistributionShape.Lognormal)]
    [InlineData(DistributionShape.Gamma)]
    [InlineData(DistributionShape.Beta)]
    [InlineData(DistributionShape.Uniform)]
    public void The_clipped_mean_and_the_usual_range_are_those_of_the_draws(DistributionShape shape)
    {
        var distribution = new Distribution(shape, 0.4, 0.2);
        var random = new Random(1);
        double[] draws = [.. Enumerable.Range(0, 40_000).Select(_ => distribution.Draw(random))];
        (double low, double high) = distribution.UsualRange();
        Assert.Equal(draws.Average(draw => Math.Clamp(draw, 0.35, 0.7)), distribution.MeanWithin(0.35, 0.7), 0.002);
        Assert.Equal(
            shape == DistributionShape.Uniform ? 1 : 0.95, draws.Average(draw => draw >= low && draw <= high ? 1 : 0), 0.004);
    }
}
