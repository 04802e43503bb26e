namespace Equipath.Testing;

/// <summary>The scenarios of <c>tests/cases</c>, built in code so that the library's tests need no file reader.</summary>
internal static class Cases
{
    public static ScenarioDefinition ThreeIncomes { get; } = new()
    {
        Name = "Three income groups",
        Days = 180,
        Uncertainty = UncertaintyKind.Additive,
        Vaccination = new() { Cost = 1000, Noise = 0.01 },
        Lockdown = new() { Cost = 1000, Noise = 0.01 },
        Fairness = new() { Weight = 1 },
        Uniform = new() { Transmission = 0.23, Recovery = 0.1, Mortality = 0.03, Output = 1.2 },
        Groups =
        [
            Group("Upper", 1e6, 2, 0.1, 0.03, 0.01, 0) with { Transmission = 0.2 },
            Group("Middle", 1e6, 1, 0.1, 0.03, 0.01, 0) with { Transmission = 0.2 },
            Group("Lower", 1e6, 2.0 / 3, 0.1, 0.05, 0.01, 0) with { Transmission = 0.3 },
        ],
    };

    public static ScenarioDefinition Mixing { get; } = new()
    {
        Name = "mixing",
        Days = 120,
        Vaccination = new() { Cost = 400, MaxRate = 0.02 },
        Lockdown = new() { Cost = 150, MaxRate = 0.2 },
        Fairness = new() { Weight = 0.7 },
        Mixing = Districts(
            [0.177, 0.0052, 0.0122, 0.0223],
            [0.0097, 0.267, 0.0152, 0.0192],
            [0.0174, 0.0067, 0.226, 0.02],
            [0.0148, 0.0026, 0.0079, 0.213]),
        Groups =
        [
            Group("District B", 2411000, 1.0, 0.128, 0.0084, 0.0029, 0.042),
            Group("District C", 338000, 1.49, 0.091, 0.006, 0.0049, 0.05),
            Group("District D", 1124000, 1.64, 0.099, 0.0057, 0.003, 0.046),
            Group("District A", 630000, 2.08, 0.102, 0.0037, 0.0085, 0.056),
        ],
    };

    public static ScenarioDefinition Supply { get; } = new()
    {
        Name = "supply",
        Days = 120,
        Vaccination = new() { Cost = 50, MaxRate = 0.05, DosesPerDay = 40000 },
        Lockdown = new() { Cost = 600, MaxRate = 0.2 },
        Fairness = new() { Weight = 1.5 },
        Mixing = Districts(
            [0.263, 0.0116, 0.0032, 0.0086, 0.0079],
            [0.0145, 0.254, 0.0199, 0.019, 0.0109],
            [0.0089, 0.0054, 0.203, 0.0007, 0.0005],
            [0.0093, 0.0064, 0.0076, 0.245, 0.0178],
            [0.0105, 0.0112, 0.0047, 0.0005, 0.245]),
        Groups =
        [
            Group("District E", 772000, 1.26, 0.13, 0.0099, 0.0026, 0.089),
            Group("District D", 1558000, 1.26, 0.122, 0.0103, 0.0092, 0.076),
            Group("District A", 311000, 1.04, 0.122, 0.0081, 0.0098, 0.096),
            Group("District B", 455000, 1.15, 0.096, 0.0108, 0.0074, 0.046),
            Group("District C", 427000, 1.76, 0.111, 0.007, 0.0093, 0.05),
        ],
    };

    public static ScenarioDefinition Waning { get; } = new()
    {
        Name = "waning",
        Days = 150,
        Vaccination = new() { Cost = 600, MaxRate = 0.03, Efficacy = 0.8, DosePrice = 0.5 },
        Lockdown = new() { Cost = 0.6, MaxRate = 0.8, Effect = LockdownEffect.Contacts, Compliance = 0.6, OutputLoss = 0.02 },
        Fairness = new() { Weight = 1 },
        Disease = new() { LatentDays = 3, ImmunityDays = 200 },
        Economy = new() { ValueOfLife = 100 },
        Mixing = Districts(
            [0.212, 0.0022, 0.0004],
            [0.0279, 0.245, 0.0086],
            [0.0078, 0.0332, 0.248]),
        Groups =
        [
            Group("District A", 1054000, 1.66, 0.106, 0.0097, 0.0031, 0.015),
            Group("District C", 614000, 1.22, 0.127, 0.0079, 0.0011, 0.078),
            Group("District B", 2309000, 1.26, 0.096, 0.0119, 0.0014, 0.078),
        ],
    };

    public static ScenarioDefinition WithoutNoise(this ScenarioDefinition definition) => definition with
    {
        Vaccination = definition.Vaccination with { Noise = 0 },
        Lockdown = definition.Lockdown with { Noise = 0 },
        Disease = definition.Disease with { Noise = 0 },
    };

    private static Group Group(
        string name, double population, double output, double recovery, double mortality, double infected, double recovered)
    {
        return new()
        {
            Name = name,
            Population = population,
            Output = output,
            Recovery = recovery,
            Mortality = mortality,
            Infected = infected,
            Recovered = recovered,
        };
    }

    private static System.Collections.Immutable.ImmutableArray<Contact> Districts(params double[][] matrix) =>
        [.. matrix.SelectMany((row, j) => row.Select((rate, k) => new Contact(District(j), District(k), rate)))];

    private static string District(int index) => "District " + (char)('A' + index);
}
