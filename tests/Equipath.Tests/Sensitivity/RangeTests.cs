using System.Collections.Immutable;
using Equipath.Epidemic;
using Equipath.Models;
using Equipath.Sensitivity;
using Equipath.Solvers;

namespace Equipath.Tests;

public class RangeTests
{
    private static readonly Group North = new()
    {
        Name = "North",
        Population = 1e5,
        Output = 100,
        InfectiousDays = 5,
        FixedR0 = true,
        Fatality = 0.01,
        Admitted = 0.015,
        Infected = 0.001,
    };

    private static readonly ScenarioDefinition Towns = new()
    {
        Format = 2,
        Days = 60,
        AftermathDays = 0,
        Groups = [North, North with { Name = "South", Population = 3e5, Fatality = 0.002, FixedR0 = false }],
        Mixing =
            [new("North", "North", 0.4), new("North", "South", 0.1), new("South", "North", 0.05), new("South", "South", 0.3)],
        Disease = new() { LatentDays = 3 },
        Vaccination = new() { Efficacy = 0.9, DosePrice = 10 },
        Lockdown = new() { Compliance = 0.5, OutputLoss = 0.2 },
        Hospital = new() { StayDays = 8 },
    };

    [Fact]
    public void Writing_the_means_into_a_scenario_gives_the_epidemic_that_the_engine_has_for_them()
    {
        static UncertainValue Drawn(Parameter parameter, string? group, double mean) =>
            new(new(parameter, group), new(DistributionShape.Lognormal, mean, mean / 10));
        ScenarioDefinition uncertain = Towns with
        {
            UncertainValues =
            [
                Drawn(Parameter.TransmissionFactor, null, 1.1), Drawn(Parameter.TransmissionFactor, "South", 1.2),
                Drawn(Parameter.InfectiousDays, null, 7), Drawn(Parameter.LatentDays, "South", 2),
                Drawn(Parameter.Efficacy, "North", 0.5), Drawn(Parameter.Compliance, "North", 0.7),
            ],
            Draws = new([new(Parameter.Infected, "North"), new(Parameter.StayDays)], [[0.002, 4], [0.006, 6]]),
        };
        static double[] Deaths(ScenarioDefinition definition)
        {
            var model = new Model(Scenario.Create(definition));
            var orders = new OrderTable(model);
            for (int decision = 0; decision < model.Decisions; decision++)
            {
                orders.Vaccination(decision).Fill(0.005);
                orders.Lockdown(decision).Fill(0.2);
            }

            return MeanRun.StateAfter(model, orders)[Observable.Deaths].ToArray();
        }

        double[] expected = Deaths(uncertain), actual = Deaths(new InputRanges(Scenario.Create(uncertain)).AtMeans);
        Assert.All(actual, (deaths, j) => Assert.Equal(expected[j], deaths, 1e-9 * expected[j]));
    }

    [Fact]
    public void Every_value_that_can_be_uncertain_can_be_varied() => Assert.All(
        Enum.GetValues<Parameter>(), parameter => Assert.Single(ScenarioValues.All, one => one.Parameter == parameter));

    [Fact]
    public void A_distribution_gives_its_5th_and_95th_percentiles()
    {
        var inputs = Inputs(Towns with
        {
            UncertainValues = [new(new(Parameter.TransmissionFactor), new(DistributionShape.Normal, 2, 0.1))],
        });
        VariedInput factor = inputs["transmission_factor"];
        Assert.Equal(RangeSource.Distribution, factor.Source);
        Assert.Equal(2 - 0.16449, factor.Low, 1e-5);
        Assert.Equal(2 + 0.16449, factor.High, 1e-5);
        Assert.Equal(0.4 * factor.High, factor.At(factor.High).Mixing[0].Rate, 1e-12);
        Assert.DoesNotContain("r0", inputs.Keys);
    }

    [Fact]
    public void Joint_draws_that_offset_each_other_move_less_together_than_apart()
    {
        var inputs = Inputs(Towns with
        {
            Draws = new(
                [new(Parameter.Infected, "North"), new(Parameter.Infected, "South")],
                [.. Enumerable.Range(0, 101).Select(row => ImmutableArray.Create(1e-5 * row, 1e-5 * (200 - row)))]),
        });
        Assert.Equal(5e-5, inputs["infected:North"].Low, 1e-12);
        Assert.Equal(195e-5, inputs["infected:South"].High, 1e-12);
        Assert.Equal((95 * 0.25 + 105 * 0.75) / (50 * 0.25 + 150 * 0.75), inputs["infected"].Low, 1e-9);
    }

    [Fact]
    public void A_default_range_stops_where_the_scenario_would_be_invalid()
    {
        var inputs = Inputs(Towns);
        Assert.True(inputs["vaccination.efficacy"] is { Low: 0.72, High: 1, IsClamped: true });
        Assert.InRange(inputs["fatality"].High, 1.49, 1.5);
        Assert.False(inputs["r0"].IsClamped);
        Assert.All(inputs.Values, input => Assert.Null(input.FaultAt(input.Low) ?? input.FaultAt(input.High)));
    }

    private static Dictionary<string, VariedInput> Inputs(ScenarioDefinition scenario) =>
        new InputRanges(Scenario.Create(scenario)).Choose(new()).ToDictionary(input => input.Key);
}
