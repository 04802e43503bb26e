namespace Equipath.Oracles;

/// <summary>
/// A synthetic town in which suppressing and letting it pass cost about the same, and the best orders known for it.
/// </summary>
internal sealed record NearTheSwitch(ScenarioDefinition Scenario, double[] BestOrders)
{
    /// <returns>Null if this seed's town has no such switch at any value of a life.</returns>
    public static NearTheSwitch? Generate(int seed, int starts = 16)
    {
        var random = new Random(seed);
        ScenarioDefinition scenario = Draw(random, format: 1 + seed % 2);
        var town = new Town(scenario);
        double[] strict = [], lax = [];
        double low = Math.Log(3e3), high = Math.Log(1e8), strictDeaths = 0, laxDeaths = 0;
        for (int halving = 0; halving < 8; halving++)
        {
            town.ValueOfLife = Math.Exp((low + high) / 2);
            strict = ManyStarts.Descend(town, [.. Enumerable.Repeat(town.Ceiling, town.Decisions)], 50);
            lax = ManyStarts.Descend(town, new double[town.Decisions], 50);
            double costOfStrict = town.Cost(strict);
            strictDeaths = town.Deaths;
            bool strictWins = costOfStrict < town.Cost(lax);
            laxDeaths = town.Deaths;

            // Where both starts lead to one strategy, that one is the winner.
            bool met = Math.Abs(strictDeaths - laxDeaths) < 0.1 * laxDeaths;
            town.Cost(new double[town.Decisions]);
            bool suppresses = met ? strictDeaths < 0.3 * town.Deaths : strictWins;
            (low, high) = suppresses ? (low, (low + high) / 2) : ((low + high) / 2, high);
        }

        if (strictDeaths > 0.75 * laxDeaths || Math.Abs(town.Cost(strict) / town.Cost(lax) - 1) > 0.1)
        {
            return null;
        }

        town.ValueOfLife *= Math.Exp(0.2 * random.NextDouble() - 0.1);
        bool fitsGrid = scenario.Disease.LatentDays is null && scenario.Groups[0].Admitted is null;
        double[][] known = fitsGrid ? [strict, lax, new GridProgramme(town).Solve()] : [strict, lax];
        return new(
            scenario with { Economy = new() { ValueOfLife = town.ValueOfLife } }, ManyStarts.Search(town, known, starts, random));
    }

    /// <summary>The best orders as a schedule that a study can score.</summary>
    public Schedule Schedule() => new("oracle", [new GroupSchedule(
        "Town",
        [.. new double[(int)Scenario.Days]],
        [.. BestOrders.SelectMany(order => Enumerable.Repeat(order, (int)Scenario.DecideEvery!.Value))])]);

    /// <summary>A town over half a year to two years, perhaps with a season, waning, a latent stage and beds.</summary>
    public static ScenarioDefinition Draw(Random random, int format)
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        bool Chance(double chance) => random.NextDouble() < chance;
        double removal = 1 / Between(4, 10), fatality = Between(0.003, 0.015), r0 = Between(1.5, 4), loss = Between(0.05, 0.3);
        bool beds = Chance(0.4);
        var town = new Group
        {
            Name = "Town",
            Population = 1e6,
            Output = 100,
            Transmission = r0 * removal,
            Recovery = removal * (1 - fatality),
            Mortality = removal * fatality,
            Admitted = beds && format == 2 ? 6 * fatality : null,
            Infected = Math.Pow(10, Between(-4.5, -2.3)),
            Recovered = Between(0, 0.1),
        };
        var hospital = new Hospital { Beds = Math.Round(Between(500, 4000)), OverflowCost = Between(0, 10_000) };
        return new ScenarioDefinition
        {
            Format = format,
            Days = 14 * random.Next(13, 53),
            DecideEvery = Chance(0.5) ? 7 : 14,
            AftermathDays = format == 2 ? random.GetItems([60.0, 180, 365], 1)[0] : null,
            Groups = [town],
            Disease = new()
            {
                LatentDays = Chance(0.4) ? Between(2, 5) : null,
                ImmunityDays = Chance(0.5) ? Between(150, 700) : null,
                Season = Chance(0.5) ? new Season(Between(0.1, 0.4), Between(0, 365)) : null,
            },
            Vaccination = new() { MaxRate = 0 },
            Lockdown =
                new() { Effect = LockdownEffect.Contacts, Compliance = Between(0.5, 0.8), OutputLoss = loss, Cost = 100 * loss },
            Hospital = !beds ? null
                : format == 1 ? hospital with { Share = 0.04 }
                : hospital with { StayDays = Between(6, 12), FatalityWithoutBed = Between(1, 3) },
        };
    }
}
