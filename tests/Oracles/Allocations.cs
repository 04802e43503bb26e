namespace Equipath.Oracles;

/// <summary>
/// A few synthetic towns that never meet, and a stock of doses too small for them all, with the best of every way to share it out
/// on day 0 in twentieths. Herd immunity makes that anything but an even split.
/// </summary>
internal sealed record Allocations(ScenarioDefinition Scenario, double[] BestShares)
{
    private const int Parts = 20, Days = 300;
    private const double People = 1e5, Output = 100, Recovery = 0.1, Infected = 1e-4;

    public static Allocations Generate(int seed, int towns)
    {
        var random = new Random(seed);
        double[] r0 = [.. Enumerable.Range(0, towns).Select(_ => seed % 2 == 0 ? 3 : 2 + 2 * random.NextDouble())];
        double stock = Math.Round(People * towns * (0.15 + 0.35 * random.NextDouble()));
        double[][] costs =
            Array.ConvertAll(r0, one => Enumerable.Range(0, Parts + 1).Select(k => Cost(one, stock * k / Parts)).ToArray());
        int[] best = Splits(Parts, towns).MinBy(split => split.Select((parts, town) => costs[town][parts]).Sum())!;
        var scenario = new ScenarioDefinition
        {
            Days = Days,
            Vaccination = new() { Cost = 1, Stock = stock },
            Lockdown = new() { MaxRate = 0 },
            Groups = [.. r0.Select((one, town) => new Group
            {
                Name = $"Town {town}",
                Population = People,
                Output = Output,
                Transmission = one * Recovery,
                Recovery = Recovery,
                Mortality = 0,
                Infected = Infected,
            })],
        };
        return new(scenario, Array.ConvertAll(best, parts => (double)parts / Parts));
    }

    /// <summary>The best split as a schedule that a study can score.</summary>
    public Schedule Schedule() => new("oracle", [.. Scenario.Groups.Zip(BestShares, (group, share) => new GroupSchedule(
        group.Name, [Rate(share * Scenario.Vaccination.Stock!.Value), .. new double[Days - 1]], [.. new double[Days]]))]);

    private static double Rate(double doses) => Math.Min(doses / People / (1 - Infected), 0.999);

    private static IEnumerable<int[]> Splits(int parts, int towns) => towns == 1
        ? [[parts]]
        : Enumerable.Range(0, parts + 1)
            .SelectMany(first => Splits(parts - first, towns - 1), (first, rest) => (int[])[first, .. rest]);

    private static double Cost(double r0, double doses)
    {
        double s = 1 - Infected, i = Infected, cost = Rate(doses) * Rate(doses) / 2;
        for (int day = 0; day < Days; day++)
        {
            double infections = r0 * Recovery * s * i;
            cost += Output * i;
            s -= infections + (day == 0 ? Rate(doses) * s : 0);
            i += infections - Recovery * i;
        }

        return cost + Output * i;
    }
}
