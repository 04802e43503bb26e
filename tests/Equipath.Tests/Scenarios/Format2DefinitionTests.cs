namespace Equipath.Tests;

public sealed class Format2DefinitionTests
{
    private static readonly Group Town = new()
    {
        Name = "Town",
        Population = 1000,
        Output = 100,
        Transmission = 0.6,
        InfectiousDays = 5,
        Fatality = 0.01,
        Infected = 0.1,
    };

    private static readonly ScenarioDefinition Plain = new()
    {
        Format = 2,
        Days = 28,
        Groups = [Town],
        Vaccination = new() { DosePrice = 1 },
        Lockdown = new() { OutputLoss = 0.1 },
    };

    [Fact]
    public void What_is_left_out_takes_the_default_of_the_format_and_what_is_given_stays()
    {
        ScenarioDefinition first = Plain with { Format = 1, Groups = Cases.ThreeIncomes.Groups };
        ScenarioDefinition moved = Scenario.Create(Scenario.Create(first).Definition with { Format = 2 }).Definition;
        Assert.Equal(
            (1, LockdownEffect.Isolation, BurdenKind.InfectedAndDeceased, null), Defaults(Scenario.Create(first).Definition));
        Assert.Equal((0, LockdownEffect.Contacts, BurdenKind.Deaths, 730), Defaults(moved));
        ScenarioDefinition given = Plain with
        {
            AftermathDays = 0,
            Vaccination = Plain.Vaccination with { Targeting = 1 },
            Lockdown = Plain.Lockdown with { Effect = LockdownEffect.Isolation },
        };
        Assert.Equal((1, LockdownEffect.Isolation, BurdenKind.Deaths, 0), Defaults(Scenario.Create(given).Definition));
    }

    [Fact]
    public void A_record_that_spells_out_a_default_equals_one_that_leaves_it_out() =>
        Assert.Equal(new Lockdown(), new Lockdown { Effect = LockdownEffect.Isolation });

    [Fact]
    public void A_definition_is_refused_for_what_its_format_lacks_or_needs()
    {
        Group bare = new() { Name = "A", Population = 1, Output = 1, Transmission = 0.1, Infected = 0 };
        ScenarioDefinition paper = Cases.ThreeIncomes;
        Assert.Equal(["format"], Places(Plain with { Format = 3 }));
        Assert.Equal(["group[0].infectious_days"], Places(Plain with { Format = 1 }));
        Assert.Equal(["disease.imports"], Places(paper with { Disease = new() { Imports = 1 } }));
        Assert.Equal(["group[0].recovery"], Places(paper with { Groups = [bare] }));
        Assert.Equal(["hospital.share"], Places(paper with { Hospital = new() { Beds = 1 } }));
        Assert.Equal(["group[0].mortality"], Places(Plain with { Groups = [Town with { Mortality = 0.1 }] }));
        Assert.Equal(["group[0].fatality"], Places(Plain with { Groups = [Town with { Fatality = null }] }));
        Assert.Equal(["economy.value_of_life_year"], Places(Plain with { Economy = new() { ValueOfLifeYear = 1 } }));
        Assert.Equal(["rule[1].name"], Places(Plain with { Rules = [new("a", [["Town"]]), new("A", [["Town"]])] }));
    }

    [Fact]
    public void No_rule_can_take_the_name_of_a_built_in_policy() =>
        Assert.Equal(Study.PolicyNames.Order(), RuleChecks.BuiltInNames.Order());

    [Theory]
    [InlineData(VaccineAction.AllOrNothing)]
    [InlineData(VaccineAction.Leaky)]
    public void Todays_R_counts_the_vaccinated_and_R0_does_not(VaccineAction action)
    {
        Reproduction numbers = Reproduction.Of(Scenario.Create(Plain with
        {
            Groups = [Town with { Vaccinated = 0.5, Efficacy = 0.6 }],
            Vaccination = Plain.Vaccination with { Action = action, EfficacyOnward = 0.25 },
            Lockdown = Plain.Lockdown with { Effect = LockdownEffect.Isolation, MaxRate = 0.1 },
        }));
        Assert.Equal(3, numbers.Basic.Overall, 1e-12);
        Assert.Equal(2, numbers.AllowedLockdown.Overall, 1e-12);
        Assert.Equal(3 * 0.9 * (0.5 + 0.5 * 0.4 * 0.75), numbers.Today.Overall, 1e-12);
    }

    [Fact]
    public void A_pool_has_the_deaths_the_years_lost_and_the_willing_of_its_groups()
    {
        Group[] groups =
        [
            Town with { YearsLeft = 60, MaxUptake = 0.5, MaxLockdown = 0.4 },
            Town with { Name = "Old", Population = 3000, Fatality = 0.05, YearsLeft = 10, MaxUptake = 0.5, Vaccinated = 0.9 },
        ];
        Group pool = GroupPooling.Pool(groups, Plain, "All");
        Assert.Equal(10 + 150, pool.Population * pool.InfectionFatality, 1e-9);
        Assert.Equal(600 + 1500, pool.Population * pool.InfectionFatality * pool.YearsLeft!.Value, 1e-9);
        Assert.Equal(500 + 2700, pool.Population * pool.MaxUptake!.Value, 1e-9);
        Assert.Equal(0.4, pool.MaxLockdown);
        Assert.Equal(0.2, Scenario.Create(Plain with { Groups = [pool] }).Definition.Groups[0].RemovalRate, 1e-12);
    }

    [Fact]
    public void The_uniform_group_takes_either_pair_of_values_whichever_the_groups_use()
    {
        Group byRates = new UniformGroup { Recovery = 0.4, Mortality = 0.1 }.ApplyTo(Town with { Admitted = 0.1 });
        Assert.Equal([2, 0.2, 0.2], new[] { byRates.InfectiousDays, byRates.Fatality, byRates.Admitted });
        Group byDays = new UniformGroup { InfectiousDays = 2 }.ApplyTo(Cases.ThreeIncomes.Groups[0]);
        Assert.Equal(0.5, byDays.RemovalRate, 1e-12);
        Assert.Equal(Cases.ThreeIncomes.Groups[0].InfectionFatality, byDays.InfectionFatality, 1e-12);
    }

    private static (double, LockdownEffect, BurdenKind, double?) Defaults(ScenarioDefinition definition) =>
        (definition.Vaccination.Targeting, definition.Lockdown.Effect, definition.Fairness.Burden, definition.AftermathDays);

    private static IEnumerable<string> Places(ScenarioDefinition definition) =>
        Assert.Throws<InputException>(() => Scenario.Create(definition)).Faults.Select(fault => fault.Place);
}
