using Equipath.Epidemic;
using Equipath.Fitting;
using Equipath.Models;

namespace Equipath.Tests.Fitting;

public class FittedScenarioTests
{
    private static readonly Surveillance Data =
        new SyntheticEpidemic { Groups = 2, Population = _ => 2e6, Drift = 0, Size = 200 }.Run(3).Data;
    private static readonly FitResult ThisWeek = Fit.Run(Data, new FitSettings { Draws = 200 });
    private static readonly FitResult LastWeek = Fit.Run(
        Data.Until(ThisWeek.LastDay.AddDays(-7)), new FitSettings { Draws = 200 });

    [Theory]
    [InlineData(1, null)]
    [InlineData(1, 3.0)]
    [InlineData(2, null)]
    [InlineData(2, 3.0)]
    public void With_no_orders_the_scenario_carries_on_as_the_fit_forecasts(int format, double? latentDays)
    {
        var settings = new FitSettings { Format = format, LatentDays = latentDays, Constant = true };
        FitResult fit = Fit.Run(Data, settings, null, TestContext.Current.CancellationToken);
        var model = new Model(Scenario.Create(Of(fit, null)));
        Assert.Equal(format, model.Definition.Format);
        var world = new World(model);
        double NotYetIll() => world.State[Observable.Susceptible][0] + world.State[Observable.Incubating][0];
        double before = NotYetIll();
        for (int day = 0; day < 7; day++)
        {
            world.Advance(new Orders(model), null);
        }

        Assert.InRange(0.25 * 2e6 * (before - NotYetIll()) / fit.Groups[0].Forecasts[0].Count[0.5], 0.98, 1.02);
    }

    [Fact]
    public void A_base_keeps_the_users_settings_and_their_dates()
    {
        ScenarioDefinition first = Of(LastWeek, null);
        ScenarioDefinition edited = first with
        {
            Economy = new Economy { ValueOfLife = 123 },
            Vaccination = first.Vaccination with { AvailableFrom = 10, Deliveries = [new(2, 100), new(30, 200)] },
            Disease = new Disease { Changes = [new(3, 0.5), new(20, 1)] },
            Groups = first.Groups.SetItem(1, first.Groups[1] with { MaxUptake = 0.4 }),
            Assumptions = first.Assumptions.Add(new Assumption("Our own.")),
        };

        ScenarioDefinition next = Scenario.Create(Of(ThisWeek, edited)).Definition;

        Assert.Equal((123, 3, 0.4), (next.Economy.ValueOfLife, next.Vaccination.AvailableFrom, next.Groups[1].MaxUptake));
        Assert.Equal([new Delivery(23, 200)], next.Vaccination.Deliveries);
        Assert.Equal([new TransmissionChange(13, 2)], next.Disease.Changes);
        Assert.Equal(Of(ThisWeek, null).Groups[1].Infected, next.Groups[1].Infected);
        Assert.Equal(next.Assumptions.Distinct(), next.Assumptions);
        Assert.Contains(new Assumption("Our own."), next.Assumptions);
        Assert.Contains(first.Assumptions, assumption => assumption.Text.StartsWith("A life", StringComparison.Ordinal));
        Assert.DoesNotContain(next.Assumptions, assumption => assumption.Text.StartsWith("A life", StringComparison.Ordinal));
    }

    [Fact]
    public void A_base_with_mixing_and_a_season_gives_each_group_its_fitted_rate_of_infection_today()
    {
        ScenarioDefinition alone = Of(ThisWeek, null);
        ScenarioDefinition basis = Of(LastWeek, null) with
        {
            Mixing = [new("Group 1", "Group 1", 3), new("Group 1", "Group 2", 1), new("Group 2", "Group 2", 2)],
            Disease = new Disease { Season = new Season(0.3, 7) },
        };

        ScenarioDefinition mixed = Scenario.Create(Of(ThisWeek, basis)).Definition;

        double force = 1.3 * (mixed.Mixing[0].Rate * mixed.Groups[0].Infected + mixed.Mixing[1].Rate * mixed.Groups[1].Infected);
        Assert.Equal(1, force / (alone.Groups[0].Transmission!.Value * alone.Groups[0].Infected), 2e-3);
        Assert.Equal(3, mixed.Mixing[0].Rate / mixed.Mixing[1].Rate, 1e-2);
    }

    [Fact]
    public void A_format_2_base_keeps_its_own_keys_and_its_vaccinated_are_not_counted_twice()
    {
        ScenarioDefinition alone = Of(ThisWeek, null);
        Group Own(Group group, double admitted) => new()
        {
            Name = group.Name,
            Population = 1,
            Output = 1,
            Infected = 0,
            InfectiousDays = 4,
            Fatality = 0,
            Admitted = admitted,
            Vaccinated = 0.5,
            FixedR0 = true,
        };
        UncertainValue stay = new(new(Parameter.StayDays), new(DistributionShape.Gamma, 8, 1));
        ScenarioDefinition basis = Of(LastWeek, null) with
        {
            AftermathDays = 100,
            Hospital = new() { StayDays = 8 },
            Groups = [Own(alone.Groups[0], 0.2), Own(alone.Groups[1], 1e-6)],
            UncertainValues = [stay, new(new(Parameter.InfectiousDays), new(DistributionShape.Gamma, 4, 1))],
        };

        Scenario scenario = Scenario.Create(Of(ThisWeek, basis));

        ScenarioDefinition next = scenario.Definition;
        Group group = next.Groups[0];
        Assert.Equal((2, 100), (next.Format, next.AftermathDays));
        Assert.Equal((0.2, 0.5, false), (group.Admitted, group.Vaccinated, group.FixedR0));
        Assert.Equal([stay], next.UncertainValues);
        Assert.Equal(1, group.Fatality!.Value / alone.Groups[0].InfectionFatality, 0.01);
        Assert.InRange(next.Groups[1].Admitted!.Value, next.Groups[1].Fatality!.Value, 0.1);
        Assert.Equal(Reproduction.Of(Scenario.Create(alone)).Today.Overall, Reproduction.Of(scenario).Today.Overall, 0.005);
    }

    private static ScenarioDefinition Of(FitResult fit, ScenarioDefinition? basis) =>
        FittedScenario.Of(fit, new Dictionary<string, GroupFacts>(), basis);
}
