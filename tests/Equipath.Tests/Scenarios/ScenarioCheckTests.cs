using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Equipath.Tests;

public sealed class ScenarioCheckTests
{
    private static readonly ScenarioDefinition Paper = Cases.ThreeIncomes;

    [Fact]
    public void All_faults_of_a_definition_come_at_once_each_under_its_key() => Assert.Equal(
        [
            "group[0].recovery",
            "group[1].name",
            "group[2].population",
            "group[2].infected",
            "vaccination.efficacy",
            "fairness.measure",
        ],
        Faults(Paper with
        {
            Groups =
            [
                Paper.Groups[0] with { Recovery = double.NaN },
                Paper.Groups[0],
                Paper.Groups[2] with { Population = 0, Infected = 2 },
            ],
            Vaccination = Paper.Vaccination with { Efficacy = 80 },
            Fairness = new() { Measure = "gni" },
        }).Select(fault => fault.Place));

    [Fact]
    public void No_number_of_a_definition_can_be_NaN()
    {
        ScenarioDefinition whole = Cases.Waning with { Hospital = new() { Share = 0.1, Beds = 5 } };
        Func<ScenarioDefinition, object>[] parts =
        [
            all => all, all => all.Groups[0], all => all.Vaccination, all => all.Lockdown, all => all.Fairness,
            all => all.Disease, all => all.Economy, all => all.Hospital!, all => all.Uniform,
        ];
        foreach (Func<ScenarioDefinition, object> part in parts)
        {
            foreach (var property in part(whole).GetType().GetProperties()
                .Where(property => property.PropertyType == typeof(double) || property.PropertyType == typeof(double?)))
            {
                ScenarioDefinition copy = System.Text.Json.JsonSerializer.Deserialize<ScenarioDefinition>(
                    System.Text.Json.JsonSerializer.Serialize(whole))!;
                property.SetValue(part(copy), double.NaN);
                Assert.Contains(Faults(copy), fault => fault.Cause.Contains("is NaN", StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public void Contradictory_limits_name_both_keys()
    {
        AssertNames(Paper with { Vaccination = Paper.Vaccination with { AvailableFrom = 200 } }, "available_from", "days");
        AssertNames(Paper with { Vaccination = Paper.Vaccination with { Deliveries = [new(190, 5)] } }, "deliveries", "days");
        AssertNames(
            Paper with { Vaccination = Paper.Vaccination with { Stock = 5, DosesPerDay = 0 } }, "doses_per_day", "stock");
        AssertNames(Cases.Waning with { Lockdown = Cases.Waning.Lockdown with { MaxRate = 2 } }, "max_rate", "effect");
        AssertNames(Paper with { DecideEvery = 200 }, "decide_every", "days");
        AssertNames(Paper with { DecideEvery = 1.5 }, "decide_every", "step");
    }

    [Fact]
    public void The_step_that_a_refusal_names_works() =>
        Gen.Select(Gen.Double[1, 40], Gen.Int[0, 3], Gen.Int[1, 3]).SampleSeeded(
            100,
            drawn =>
            {
                (double rate, int which, double step) = drawn;
                Group group = Paper.Groups[0];
                ScenarioDefinition definition = which switch
                {
                    0 => Paper with { Groups = [group with { Recovery = rate }] },
                    1 => Paper with { Groups = [group with { Transmission = rate + 0.01 }] },
                    2 => Paper with { Disease = new() { LatentDays = 0.99 / rate } },
                    _ => Paper with { Lockdown = Paper.Lockdown with { MaxRate = rate } },
                };
                definition = definition with { Step = step, DecideEvery = 6 };
                string named = Regex.Match(Assert.Single(Faults(definition)).Cure, @"step = (\d+(\.\d+)?)").Groups[1].Value;
                double shorter = double.Parse(named, CultureInfo.InvariantCulture);
                Assert.True(Scenario.Create(definition with { Step = shorter }).Steps > 180 / step);
            });

    [Fact]
    public void What_cannot_fit_in_memory_is_refused_at_once()
    {
        ScenarioDefinition Sized(int groups, double days, double step) => Paper with
        {
            Days = days,
            Step = step,
            Groups = [.. Enumerable.Range(0, groups)
                .Select(j => Paper.Groups[0] with { Name = j.ToString(CultureInfo.InvariantCulture) })],
        };
        Assert.Contains("GB of memory", Assert.Single(Faults(Sized(50_000, 36_500, 0.05))).Cause);
        Assert.Contains("100,000", Assert.Single(Faults(Sized(100_001, 1, 1))).Cause);
        Assert.Equal(3650, Scenario.Create(Sized(3, 3650, 1)).Steps);
        Assert.Equal(3141, Scenario.Create(Sized(3141, 180, 1)).Definition.Groups.Length);
    }

    [Fact]
    public void R0_is_the_largest_eigenvalue_of_the_next_generation_matrix() =>
        Gen.Int[1, 8].SelectMany(n => Gen.Frequency((2, Gen.Double[0.001, 0.1]), (1, Gen.Const(0.0))).Array2D[n, n]).SampleSeeded(
            100,
            beta =>
            {
                Group[] groups = [.. Enumerable.Range(0, beta.GetLength(0))
                    .Select(j => Cases.Mixing.Groups[j % 4] with { Name = $"{(char)('A' + j)}" })];
                ScenarioDefinition definition = Cases.Mixing with
                {
                    Groups = [.. groups],
                    Mixing = [.. groups.SelectMany(
                        (group, j) => groups.Select((source, k) => new Contact(group.Name, source.Name, beta[j, k])))],
                };
                Matrix<double> next = Matrix<double>.Build.DenseOfArray(beta).MapIndexed((j, k, rate) =>
                    groups[j].Population * rate / groups[k].Population / (groups[k].Recovery + groups[k].Mortality));
                ReproductionNumber r0 = Reproduction.Of(Scenario.Create(definition)).Basic;
                Assert.Equal(next.Evd().EigenValues.Max(value => value.Magnitude), r0.Overall, 1e-4);
                Assert.Equal(next.ColumnSums(), r0.ByGroup, (expected, actual) => Math.Abs(expected - actual) < 1e-12);
            });

    [Fact]
    public void Lockdown_cuts_contacts_on_both_sides_or_else_shortens_the_illness()
    {
        Reproduction contacts = Reproduction.Of(Scenario.Create(Cases.Waning));
        Assert.Equal(0.4 * 0.4 * contacts.Basic.Overall, contacts.FullLockdown.Overall, 1e-10);
        Assert.Equal(0.52 * 0.52 * contacts.Basic.Overall, contacts.AllowedLockdown.Overall, 1e-10);
        Assert.Equal(0.3 / 1.15, Reproduction.Of(Scenario.Create(Paper)).FullLockdown.Overall, 1e-12);
    }

    private static Fault[] Faults(ScenarioDefinition definition) =>
        [.. Assert.Throws<InputException>(() => Scenario.Create(definition)).Faults];

    private static void AssertNames(ScenarioDefinition definition, params string[] keys) =>
        Assert.All(keys, key => Assert.Contains(key, Assert.Single(Faults(definition)).Cause));
}
