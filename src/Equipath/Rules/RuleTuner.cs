using Equipath.Epidemic;
using Equipath.Studies;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Equipath.Rules;

/// <summary>Gives each rule the setting with the lowest mean objective in practice worlds, which no study is scored in.</summary>
internal sealed class RuleTuner(Model model, double eta, StudyRequest request, CancellationToken cancellation)
{
    private static readonly double[] Levels = [0.2, 0.4, 0.6, 0.8, 1];

    private readonly RuleDials _dials = new(model);

    /// <summary>Uncertain rates change the best setting far more than noise does, so they get more worlds.</summary>
    private int Worlds => model.IsCertain ? 1 : (int)Math.Clamp(60_000 / Size, model.Draws.Any ? 2 : 1, model.Draws.Any ? 32 : 4);

    private long Size => (long)model.Groups * model.Steps;

    /// <summary>Scans a coarse grid, since suppressing an epidemic and riding it out are separate optima, then refines the best.</summary>
    public RuleSetting[] Tune(IReadOnlyList<Rule> rules, IProgress<StudyProgress>? progress)
    {
        var meter = new ProgressMeter(progress, "Tuning the simple rules", rules.Count + 1, batch: request.Threads + 1);
        double[] calendar = Scan(
            new ByPopulation(),
            from vaccination in Levels
            from lockdown in Levels.SelectMany(level => new[] { (level, 0.3), (level, 1) }).Prepend((0, 0.5))
            select new[] { vaccination, lockdown.Item1, lockdown.Item2, 0.9, 0.1 });
        double[] threshold = !rules.Any(rule => rule.HasThreshold) ? calendar : Scan(
            rules.First(rule => rule.HasThreshold),
            from lockdown in Levels
            from timing in Levels
            select new[] { calendar[RuleDials.Vaccination], lockdown, timing - 0.1, 0.9, 0.1 });
        meter.Advance();
        return Workers.Map(rules, request.Threads, rule =>
        {
            RuleSetting setting = Refine(rule, rule.HasThreshold ? threshold : calendar);
            meter.Advance();
            return setting;
        });
    }

    private double[] Scan(Rule rule, IEnumerable<double[]> grid)
    {
        double[][] points = [.. grid];
        var policy = Policy(rule, points[0]);
        double[] scores = new double[points.Length];
        Workers.For(points.Length, request.Threads, () => new Simulator(model), (simulator, i) =>
            scores[i] = Score(simulator, policy with { Setting = _dials.Setting(rule, points[i]) }));
        return points[Array.IndexOf(scores, scores.Min())];
    }

    /// <summary>Nelder and Mead's search, started again from its own answer because a simplex can flatten against a limit.</summary>
    private RuleSetting Refine(Rule rule, double[] start)
    {
        var (simulator, policy) = (new Simulator(model), Policy(rule, start));
        Dictionary<RuleSetting, double> scores = [];
        double[] best = start;
        double lowest = Lookup(start), unit = lowest == 0 ? 1 : Math.Abs(lowest);

        // Doing nothing is a setting too, and the grid lacks it.
        Objective(new double[RuleDials.Count]);
        double[] strides = Size > 100_000 ? [0.15] : [0.25, 0.15];
        foreach (double stride in strides)
        {
            double[] from = best.Any(dial => dial > 0) ? best : start;
            try
            {
                NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(dials => Objective([.. dials])),
                    CreateVector.DenseOfArray(from),
                    CreateVector.Dense(from.Length, i => from[i] > 0.5 ? -stride : stride),
                    convergenceTolerance: 1e-4,
                    maximumIterations: Size > 100_000 ? 60 : 100);
            }
            catch (MaximumIterationsException)
            {
                // The best setting met so far stands.
            }
        }

        return _dials.Setting(rule, best);

        double Objective(double[] dials)
        {
            double[] within = [.. dials.Select(dial => Math.Clamp(dial, 0, 1))];
            double score = Lookup(within);
            (best, lowest) = score < lowest ? (within, score) : (best, lowest);

            // Past the end of a dial nothing changes, so a slight slope leads the search back.
            return score / unit + 0.01 * dials.Zip(within, (dial, end) => Math.Abs(dial - end)).Sum();
        }

        double Lookup(double[] dials)
        {
            RuleSetting setting = _dials.Setting(rule, dials);
            return scores.TryGetValue(setting, out double score)
                ? score
                : scores[setting] = Score(simulator, policy with { Setting = setting });
        }
    }

    private RulePolicy Policy(Rule rule, double[] dials) => new(model, rule, _dials.Setting(rule, dials));

    private double Score(Simulator simulator, RulePolicy policy)
    {
        IPlanner planner = policy.NewPlanner();
        var worlds = RunRange.Practice(Worlds);
        double total = 0;
        for (int world = 0; world < worlds.Count; world++)
        {
            RunRecord record = simulator.Run(policy, planner, request.Options.Seed, worlds.First + world, cancellation);
            total += record.Cost + eta * record.Unfairness;
        }

        return double.IsFinite(total) ? total : Moments.Largest;
    }
}
