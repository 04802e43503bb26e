using Equipath.Epidemic;
using Equipath.Files;

namespace Equipath.Bench;

/// <summary>What the benchmarks work on.</summary>
internal static class Subjects
{
    public static Scenario CaseStudy { get; } = ScenarioFile.Load("examples/three-incomes.toml");

    /// <summary>Synthetic groups in a ring, each meeting four others, with weekly orders and a shared limit on doses.</summary>
    public static Scenario Ring(int groups, string measure, double weightPerGroup)
    {
        var random = new Random(1);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        int[] neighbours = [0, 1, 7, groups - 1, groups - 7];
        return Scenario.Create(new ScenarioDefinition
        {
            Days = 140,
            DecideEvery = 7,
            Groups = [.. Enumerable.Range(0, groups).Select(j => new Group
            {
                Name = $"Group {j}",
                Population = Math.Round(Between(2e4, 2e5)),
                Output = Between(0.6, 2),
                Recovery = 0.1,
                Mortality = Between(0.002, 0.01),
                Infected = Between(0.002, 0.01),
            })],
            Mixing = [.. Enumerable.Range(0, groups).SelectMany(j => neighbours.Select(offset =>
                new Contact($"Group {j}", $"Group {(j + offset) % groups}", offset == 0 ? Between(0.17, 0.26) : 0.005)))],
            Vaccination = new() { Cost = 200, Noise = 0.1, DosesPerDay = 400.0 * groups },
            Lockdown = new() { Cost = 600, Noise = 0.1 },
            Disease = new() { Noise = 0.1 },
            Fairness = new() { Measure = measure, Weight = weightPerGroup * groups },
        });
    }

    /// <summary>Makes the decision of day 0 once more each time it is called.</summary>
    public static Action FirstDecision(Model model, IPolicy policy)
    {
        var (planner, belief, orders, run) = (policy.NewPlanner(), Belief.AtStart(model), new Orders(model), 0);
        return () =>
        {
            planner.Begin(1, run++);
            planner.Decide(belief, orders);
        };
    }

    /// <summary>The optimal policy alone, through the public API.</summary>
    public static PolicyResult Plan(Scenario scenario, SolverKind solver, int runs, int threads = 1, int? samples = null) => Study
        .Plan(scenario, new() { Solver = solver, Runs = runs, Threads = threads, Samples = samples, Comparisons = false })
            .Policies[0];
}
