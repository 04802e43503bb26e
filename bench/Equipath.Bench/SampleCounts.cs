using Equipath.Epidemic;
using Equipath.Files;
using Equipath.Solvers;

namespace Equipath.Bench;

/// <summary>The paper's fourth figure, for both solvers: the time of the first decision, and the objective, by samples.</summary>
internal static class SampleCounts
{
    private const int Runs = 100;
    private const string Folder = "results/samples";

    public static void Run()
    {
        var model = new Model(Subjects.CaseStudy);
        var plan = GuidePlan.Find(model, 1);
        int[] paper = [16, 64, 250, 1000, 4000], guided = [0, 32, 128, 512, 2048];
        Point[] points =
        [
            .. paper.Select(samples => Measure(model, SolverKind.Paper, samples, new PaperPolicy(model, 1, samples))),
            .. guided.Select(samples => Measure(model, SolverKind.Guided, samples, new GuidedPolicy(plan, samples, 1))),
        ];
        Directory.CreateDirectory(Folder);
        CsvWriter.WriteFile($"{Folder}/samples.csv", ["solver", "samples", "milliseconds", "objective", "se"], csv =>
        {
            foreach (var point in points)
            {
                csv.Row(point.Solver, (double)point.Samples, point.Milliseconds, point.Objective.Mean, point.Objective.Se);
            }
        });
        AtomicFile.WriteText($"{Folder}/samples.svg", SampleFigure.Draw([.. points.Where(point => point.Samples > 0)]));
        Console.WriteLine($"Wrote {Folder}/samples.csv and samples.svg.");
        WithoutGradient();
    }

    /// <summary>The same for a measure that only sampling can see: the number of groups with a burden above 7%.</summary>
    private static void WithoutGradient()
    {
        static double Above(ReadOnlySpan<double> burdens, ReadOnlySpan<double> shares) =>
            (burdens[0] > 0.07 ? 1 : 0) + (burdens[1] > 0.07 ? 1 : 0) + (burdens[2] > 0.07 ? 1 : 0);
        var goal = new FairnessGoal { Measure = "above", Custom = Above, Weight = 0.15 };
        var scenario = Scenario.Create(Subjects.CaseStudy.Definition with { Days = 100, Fairness = goal });
        int[] counts = [0, 32, 64, 256, 1024];
        foreach (int samples in counts)
        {
            var objective = Subjects.Plan(scenario, SolverKind.Guided, Runs, Environment.ProcessorCount, samples).Objective;
            Console.WriteLine($"no gradient {samples,5} samples: objective {objective.Mean:0.00} ± {objective.Se:0.00}");
        }
    }

    private static Point Measure(Model model, SolverKind solver, int samples, IPolicy policy)
    {
        var result = Subjects.Plan(model.Scenario, solver, Runs, Environment.ProcessorCount, samples);
        var decide = Subjects.FirstDecision(model, policy);

        // Bound plus gap is the same mean, measured with the Girsanov term, which helps only near the optimum.
        var objective = result is { Bound: { } bound, Gap: { } gap } && gap.Se < result.Objective.Se
            ? new Estimate(bound.Mean + gap.Mean, gap.Se)
            : result.Objective;
        double milliseconds = Clock.Median(101, () => Clock.Milliseconds(decide));
        var point = new Point(solver == SolverKind.Paper ? "paper" : "guided", samples, milliseconds, objective);
        Console.WriteLine($"{point.Solver,-7}{samples,5} samples: {point.Milliseconds:0.000} ms, "
            + $"objective {objective.Mean:0.000} ± {objective.Se:0.000}");
        return point;
    }

    public sealed record Point(string Solver, int Samples, double Milliseconds, Estimate Objective);
}
