using System.Collections.Immutable;

namespace Equipath.Tests.Format2;

/// <summary>Synthetic scenarios of format 2, each a function of its seed, from influenza to measles.</summary>
internal sealed class Synthetic(int seed)
{
    /// <summary>Latent days, infectious days and R0: influenza, a fast disease with no latency, COVID-19, and measles.</summary>
    private static readonly (double? Latent, double Infectious, double R0)[] Diseases =
        [(1, 1.8, 1.8), (null, 2.2, 3.5), (3, 5, 2.5), (null, 7, 1.6), (10, 8, 15), (1, 3, 6)];

    private readonly Random _random = new(seed);

    /// <summary>A scenario with no noise and no limit on doses.</summary>
    public static ScenarioDefinition Scenario(int seed, int groups, int days = 56, int aftermath = 100) =>
        new Synthetic(seed).Define(Diseases[(seed & int.MaxValue) % Diseases.Length], groups, days, aftermath);

    /// <summary>Orders that change from week to week, and are sometimes 0.</summary>
    public static PlainOde.Ordering Orders(ScenarioDefinition scenario, int seed) => (day, j) =>
    (
        Math.Max(0, scenario.Vaccination.MaxRate!.Value * Math.Sin(seed % 100 + 1.7 * (day / 7) + j)),
        Math.Max(0, scenario.Lockdown.MaxRate!.Value * Math.Cos(seed % 100 + 0.6 * (day / 7) + 2 * j))
    );

    private ScenarioDefinition Define((double? Latent, double Infectious, double R0) disease, int count, int days, int aftermath)
    {
        bool mixes = count > 1 && Chance(0.7), hospital = Chance(0.6), ownBeds = hospital && Chance(0.3), contacts = Chance(0.7);
        double beta = disease.R0 / disease.Infectious, infected = Wide(1e-6, 0.01);
        var groups = Enumerable.Range(0, count).Select(j =>
        {
            double people = Math.Round(Wide(5e4, 3e6)), fatality = Wide(2e-4, 0.03),
                period = disease.Infectious * Between(0.9, 1.1);
            var group = new Group
            {
                Name = "Group " + j,
                Population = people,
                Output = Between(30, 200),
                Transmission = mixes ? null : beta * Between(0.8, 1.2),
                Infected = infected * Between(0.3, 1.5),
                Exposed = disease.Latent is null ? 0 : infected * Between(0, 1),
                Recovered = Between(0, 0.3),
                Deceased = Maybe(0, 0.005) ?? 0,
                Vaccinated = Maybe(0, 0.5) ?? 0,
                Hospitalised = hospital ? infected * fatality : 0,
                Admitted = hospital ? fatality * Between(2, 10) : null,
                Beds = ownBeds ? Math.Ceiling(people * Wide(2e-4, 3e-3)) : null,
                YearsLeft = Between(8, 70),
                MaxUptake = Maybe(0.2, 0.95),
                Efficacy = Maybe(0.4, 0.95),
                EfficacySevere = Maybe(0, 0.9),
            };
            return Chance(0.7)
                ? group with { InfectiousDays = period, Fatality = fatality }
                : group with { Recovery = (1 - fatality) / period, Mortality = fatality / period };
        }).ToImmutableArray();
        double all = groups.Sum(group => group.Population);
        double? protection = Maybe(60, 700);
        return new ScenarioDefinition
        {
            Format = 2,
            Days = days,
            DecideEvery = 7,
            AftermathDays = aftermath,
            Groups = groups,
            Mixing = !mixes ? [] : [.. groups.SelectMany(_ => groups, (group, source) =>
                new Contact(group.Name, source.Name, beta * (group == source ? Between(0.6, 1) : Between(0, 0.5) / count)))],
            Disease = new()
            {
                LatentDays = disease.Latent,
                ImmunityDays = Maybe(100, 900),
                Imports = Maybe(0.1, 20) ?? 0,
                Season = Chance(0.3) ? new Season(Between(0, 0.4), Between(0, 300)) : null,
                Changes = Chance(0.3) ? [new TransmissionChange(days / 3, Between(0.6, 1.5))] : [],
            },
            Vaccination = new()
            {
                Action = Chance(0.5) ? VaccineAction.Leaky : VaccineAction.AllOrNothing,
                Efficacy = Between(0.5, 1),
                EfficacySevere = Between(0, 0.9),
                EfficacyOnward = Between(0, 0.6),
                Targeting = Maybe(0, 1) ?? 0,
                DelayDays = Maybe(1, 21),
                ProtectionDays = protection,
                Revaccinate = protection is not null && Chance(0.5),
                DosePrice = Between(5, 50),
                Cost = Between(500, 5000),
                MaxRate = Wide(0.005, 0.1),
            },
            Lockdown = new()
            {
                Effect = contacts ? LockdownEffect.Contacts : LockdownEffect.Isolation,
                Compliance = contacts ? Between(0.3, 0.8) : 1,
                OutputLoss = Between(0.05, 0.3),
                Cost = Between(5, 50),
                MaxRate = contacts ? 1 : Between(0.1, 0.6),
            },
            Hospital = !hospital ? null : new()
            {
                StayDays = Between(3, 14),
                Beds = ownBeds ? null : Math.Ceiling(all * Wide(2e-4, 3e-3)),
                FatalityWithoutBed = Between(1, 4),
                OverflowCost = Maybe(100, 10_000) ?? 0,
            },
            Economy = new() { ValueOfLife = Wide(1e4, 1e6), ValueOfLifeYear = Wide(1e3, 5e4), DiscountRate = Maybe(0, 0.1) ?? 0 },
            Fairness = new() { Burden = (BurdenKind)_random.Next(1, 6) },
        };
    }

    private double? Maybe(double low, double high) => Chance(0.5) ? Between(low, high) : null;

    private bool Chance(double chance) => _random.NextDouble() < chance;

    private double Between(double low, double high) => low + (high - low) * _random.NextDouble();

    private double Wide(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));
}
