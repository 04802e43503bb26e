using Equipath.Epidemic;
using Equipath.Numerics;
using Equipath.Oracles;
using Equipath.Solvers;

namespace Equipath.Bench;

/// <summary>
/// The global search against oracles, on synthetic towns near the switch between suppressing and letting it pass.
/// </summary>
internal static class SearchQuality
{
    /// <summary>The search was developed on seeds below this.</summary>
    private const int FirstSeed = 1000;

    private const int Cases = 300, Batch = 100;

    private static readonly (string Name, bool Shapes, bool Anneals)[] Searches =
    [
        ("the whole search", true, true), ("without annealing", true, false), ("without lockdowns of many shapes", false, true),
        ("with neither", false, false),
    ];

    public static void Run()
    {
        List<double[]> gaps = [];
        for (int first = FirstSeed; gaps.Count < Cases; first += Batch)
        {
            gaps.AddRange(Workers.Map([.. Enumerable.Range(first, Batch)], Environment.ProcessorCount, Gaps).OfType<double[]>());
            Console.WriteLine(
                $"  {gaps.Count} cases from {first + Batch - FirstSeed} towns, {gaps.Count(one => one[0] > 0.005)} missed");
        }

        foreach (var (index, search) in Searches.Index())
        {
            double[] own = [.. gaps.Take(Cases).Select(one => one[index])];
            Console.WriteLine($"{search.Name}: {own.Count(gap => gap > 0.005)} over 0.5% above the oracle, "
                + $"{own.Count(gap => gap > 0.03)} over 3%, worst {own.Max():P1}; "
                + $"{own.Count(gap => gap < -0.005)} over 0.5% below it");
        }

        double[] whole = [.. gaps.Take(Cases).Select(one => one[0])];
        int within = whole.Count(gap => gap <= 0.005);
        Clock.Report(
            "cases within 0.5%", (within, Cases), "at least 0.99, none over 3%", within >= 0.99 * Cases && whole.Max() <= 0.03);
    }

    /// <summary>How far each search's plan is above the oracle's orders, both played in the product's world.</summary>
    private static double[]? Gaps(int seed)
    {
        if (NearTheSwitch.Generate(seed) is not { } known)
        {
            return null;
        }

        var scenario = Scenario.Create(known.Scenario);
        Model model = Model.Of(scenario);
        double Cost(Schedule schedule) =>
            Study.EvaluateSchedule(scenario, schedule, new() { Comparisons = false, Threads = 1 }).Policies[0].Cost.Mean;
        double best = Cost(known.Schedule());
        return Array.ConvertAll(Searches, variant =>
        {
            using var search =
                new GlobalSearch(model, 0, 1, default) { VariesLockdown = variant.Shapes, Anneals = variant.Anneals };
            OrderTable orders = search.Run().Orders;
            double[] lockdown = [.. Enumerable.Range(0, model.Decisions).Select(decision => orders.Lockdown(decision)[0])];
            return Cost((known with { BestOrders = lockdown }).Schedule()) / best - 1;
        });
    }
}
