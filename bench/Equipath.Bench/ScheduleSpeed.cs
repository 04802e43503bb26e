using System.Globalization;
using System.Text.Json;
using Equipath.Epidemic;
using Equipath.Files;
using Equipath.Solvers;

namespace Equipath.Bench;

/// <summary>The guide's optimiser against SciPy's, on the 51 US states and their commuters.</summary>
internal static class ScheduleSpeed
{
    /// <summary>SciPy may stop this far above the guide's objective.</summary>
    private const double Allowance = 1e-4;

    public static void Run()
    {
        var model = new Model(States());
        double eta = model.Definition.Fairness.Weight;
        var plan = GuidePlan.Find(model, eta);
        string python = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";
        double[] theirs = [];
        double SciPy() => (theirs = Array.ConvertAll(
            Outside.Run(python, ["bench/yardsticks/schedule.py"], Describe(plan)).Split(' '),
            text => double.Parse(text, CultureInfo.InvariantCulture)))[0];
        double Guide() => Clock.Median(15, () => Clock.Milliseconds(() => GuidePlan.Find(model, eta)));
        Clock.AtLeast(10, "the schedule for 51 states, ms: SciPy / guide", Clock.InTurn(3, SciPy, Guide));
        Console.WriteLine($"  objectives: SciPy {theirs[1]:0.###} in {theirs[2]} evaluations, "
            + $"guide {plan.Objective:0.###} in {plan.Evaluations}");
    }

    /// <summary>
    /// The states under the paper's model and costs, with daily orders and rate limits: all that L-BFGS-B can take.
    /// </summary>
    private static Scenario States()
    {
        if (!Directory.Exists("../shared/data"))
        {
            throw new OutsideException("It needs the public data that tests/places/states.toml names.");
        }

        var states = ScenarioFile.Load("tests/places/states.toml");
        double output = states.Mean(group => group.Output);
        return Scenario.Create(new ScenarioDefinition
        {
            Days = 180,
            Groups = [.. states.Definition.Groups.Select(group => group with { Output = group.Output / output, Exposed = 0 })],
            Mixing = states.Definition.Mixing,
            Vaccination = new() { Cost = 100, MaxRate = 0.02 },
            Lockdown = new() { Cost = 100, MaxRate = 0.2 },
            Fairness = new() { Weight = 17 },
        });
    }

    private static string Describe(GuidePlan plan)
    {
        var model = plan.Model;
        double[][] beta = [.. model.Population.Select(_ => new double[model.Groups])];
        foreach (var (row, column, rate) in model.Diagram.Mixing!.Entries)
        {
            beta[row][column] = rate;
        }

        double[] Each(Func<Group, double> value) => [.. model.Definition.Groups.Select(value)];
        double[] Sized(Func<Group, double> price) => Each(group => group.Population / model.MoneyPerUnit * price(group));
        return JsonSerializer.Serialize(new
        {
            days = model.Steps,
            eta = plan.Eta,
            beta,
            recovery = Each(group => group.Recovery),
            mortality = Each(group => group.Mortality),
            output = Sized(group => group.Output),
            start = new[] { Each(group => group.Susceptible), Each(group => group.Infected) },
            cost = Array.ConvertAll(model.Controls, control => Sized(_ => control.QuadraticCost)),
            ceiling = new[] { model.Limits.MaxVaccination, model.Limits.MaxLockdown },
            typical_burden = plan.Smoothing.TypicalBurden,
            target = plan.Objective * (1 + Allowance),
        });
    }
}
