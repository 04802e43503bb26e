using System.Collections.Immutable;
using Equipath.Epidemic;
using Equipath.Fairness;

namespace Equipath.Tests.Engine;

/// <summary>What a generated scenario may contain.</summary>
[Flags]
internal enum Features
{
    None = 0,

    /// <summary>Latency, waning, imperfect vaccines, contact lockdown, prices, seasons and beds.</summary>
    Model = 1,

    /// <summary>Daily doses, stock, deliveries, uptake, a first day and held orders.</summary>
    Supply = 2,

    /// <summary>Any measure and burden, and classes.</summary>
    Measures = 4,

    /// <summary>Costs from 1 to 100,000, output from cents to millions, and any weight.</summary>
    Extremes = 8,
    Noise = 16,
    All = Model | Supply | Measures,
}

/// <summary>Synthetic scenarios, each a function of its seed.</summary>
internal sealed class Generated(int seed, Features features)
{
    private readonly Random _random = new(seed);

    public static ScenarioDefinition Scenario(int seed, int groups, int days, Features features) =>
        new Generated(seed, features).Define(groups, days);

    public static Model Model(int seed, int groups, int days, Features features) =>
        Scenario(seed, groups, days, features).Compile();

    private ScenarioDefinition Define(int count, int days)
    {
        bool mixes = count > 1 && Chance(0.6), contacts = May(Features.Model), latent = May(Features.Model);
        bool classes = May(Features.Measures, 0.25);
        double unit = May(Features.Extremes) ? Wide(0.01, 1e6) : 1, costUnit = Chance(0.7) ? unit : 1;
        double infected = Wide(1e-6, 0.05), recovered = Chance(0.25) ? Between(0.4, 0.85) : Between(0, 0.1);
        double Cost() => costUnit * (features.HasFlag(Features.Extremes) ? Wide(1, 1e5) : Wide(50, 2000));
        var groups = Enumerable.Range(0, count).Select(j => new Group
        {
            Name = "Group " + j,
            Population = Math.Round(Wide(5e4, 3e6)),
            Output = unit * Between(0.5, 2.5),
            Transmission = mixes ? null : Between(0.15, 0.4),
            Recovery = Between(0.08, 0.14),
            Mortality = Wide(0.002, 0.04),
            Infected = infected * Between(0.3, 1.5),
            Exposed = latent ? infected * Between(0, 0.5) : 0,
            Recovered = recovered * Between(0.8, 1),
            Class = classes ? "Class " + j % 3 : null,
            MaxUptake = May(Features.Supply, 0.15) ? Between(0.1, 0.7) : null,
        }).ToImmutableArray();
        double people = groups.Sum(group => group.Population);
        bool additive = Chance(0.5), noisy = features.HasFlag(Features.Noise);
        double Noise() => !noisy ? 0 : additive ? Between(0.002, 0.015) : Between(0.05, 0.5);
        return new ScenarioDefinition
        {
            Days = days,
            Step = May(Features.Model, 0.2) ? 0.5 : 1,
            DecideEvery = May(Features.Supply) ? 7 : null,
            Uncertainty = additive ? UncertaintyKind.Additive : UncertaintyKind.Proportional,
            Groups = groups,
            Mixing = mixes ? Mixing(groups) : [],
            Vaccination = Vaccine(people, days, unit) with { Cost = Cost(), Noise = Noise() },
            Lockdown = new()
            {
                Cost = Cost() * (contacts ? 1e-3 : 1),
                Noise = Noise(),
                Effect = contacts ? LockdownEffect.Contacts : LockdownEffect.Isolation,
                Compliance = contacts ? Between(0.4, 0.9) : 1,
                OutputLoss = May(Features.Model) ? Between(0.005, 0.1) : 0,
                MaxRate = Chance(0.5) ? Between(0.05, 0.3) * (contacts ? 3 : 1) : null,
            },
            Fairness = new()
            {
                Measure = features.HasFlag(Features.Measures) ? Measures.All[_random.Next(Measures.All.Length)].Name : "range",
                Weight = Chance(0.15) ? 0 : unit * (features.HasFlag(Features.Extremes) ? Wide(0.01, 1000) : Wide(0.05, 3)),
                Aversion = Chance(0.3) ? 1 : Between(0.2, 3),
                Burden = May(Features.Measures) ? (BurdenKind)_random.Next(3) : default,
                BetweenClasses = classes,
            },
            Disease = new()
            {
                LatentDays = latent ? Between(2, 6) : null,
                ImmunityDays = May(Features.Model) ? Between(60, 400) : null,
                Noise = additive ? 0 : Noise(),
                Season = May(Features.Model, 0.3) ? new Season(Between(0, 0.4), Between(0, 300)) : null,
                Changes = May(Features.Model, 0.3) ? [new TransmissionChange(days / 3, Between(0.6, 1.5))] : [],
            },
            Economy = new() { ValueOfLife = May(Features.Model) ? unit * Wide(10, 3000) : 0 },
            Hospital = May(Features.Model, 0.3)
                ? new() { Share = 0.05, Beds = Math.Ceiling(people * Wide(1e-4, 2e-3)), OverflowCost = unit * Wide(5, 200) }
                : null,
        };
    }

    private Vaccination Vaccine(double people, int days, double unit) => new()
    {
        Efficacy = May(Features.Model) ? Between(0.5, 0.95) : 1,
        Targeting = May(Features.Model) ? Between(0, 1) : 1,
        DosePrice = May(Features.Model) ? unit * Wide(0.05, 2) : 0,
        MaxRate = Chance(0.5) ? Between(0.005, 0.06) : null,
        DosesPerDay = May(Features.Supply, 0.6) ? Math.Round(people * Wide(0.0005, 0.01)) : null,
        Stock = May(Features.Supply, 0.4) ? Math.Round(people * Wide(0.01, 0.3)) : null,
        Deliveries = May(Features.Supply, 0.3)
            ? [new(days / 4, Math.Round(people * 0.04)), new(days / 2, Math.Round(people * 0.1))]
            : [],
        AvailableFrom = May(Features.Supply, 0.3) ? _random.Next(days / 3) : 0,
    };

    private ImmutableArray<Contact> Mixing(ImmutableArray<Group> groups)
    {
        double share = Math.Min(1, 6.0 / groups.Length), between = Wide(0.002, 0.1) / (share * groups.Length);
        return [.. groups.SelectMany(group => groups.Where(source => source == group || Chance(share)).Select(source =>
            new Contact(group.Name, source.Name, source == group ? Between(0.15, 0.35) : between * Between(0, 2))))];
    }

    private bool May(Features feature, double chance = 0.5) => Chance(chance) && features.HasFlag(feature);

    private bool Chance(double chance) => _random.NextDouble() < chance;

    private double Between(double low, double high) => low + (high - low) * _random.NextDouble();

    private double Wide(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));
}
