using Equipath.Epidemic;
using Equipath.Numerics;
using Equipath.Rules;

namespace Equipath.Studies;

/// <summary>Gives each rule the setting with the lowest mean objective in practice worlds, which no study is scored in.</summary>
internal sealed class RuleTuner(Model model, double eta, int runs, StudyRequest request, CancellationToken cancellation)
{
    private readonly RuleSpace _space = new(model);

    private long Size => (long)model.Groups * (model.Days.Length - 1);

    /// <summary>
    /// Uncertain rates change the best setting far more than noise does, so they get more worlds. A short study gets few.
    /// </summary>
    private RunRange Worlds => RunRange.Practice(model.IsCertain ? 1 : (int)Math.Min(
        model.Draws.Any ? Math.Clamp(30_000 / Size, 4, 24) : Math.Clamp(2000 / Size, 1, 3), Math.Max(1, runs / 4)));

    /// <summary>Where runs are slow, the simplex searches are shorter and the last is left out.</summary>
    private bool IsSlow => Size * Worlds.Count > 40_000;

    public RuleSetting[] Tune(IReadOnlyList<Rule> rules, IProgress<StudyProgress>? progress)
    {
        var meter = new ProgressMeter(progress, "Tuning the simple rules", rules.Count + 1, batch: request.Threads + 1);
        double[] start = CommonStart();
        meter.Advance();
        return Workers.Map(rules, request.Threads, rule =>
        {
            RuleSetting setting = Tune(rule, start);
            meter.Advance();
            return setting;
        });
    }

    /// <summary>The best of a coarse grid, since suppressing an epidemic and riding it out are separate optima.</summary>
    private double[] CommonStart()
    {
        double[][] grid =
        [
            .. from vaccination in UnitBoxSearch.Levels
               from lockdown in UnitBoxSearch.Levels.SelectMany(level => new[] { (level, 0.3), (level, 1) }).Prepend((0, 0.5))
               select new[] { vaccination, lockdown.Item1, lockdown.Item2, 0.9, 0.1, 1 },
        ];
        double[] scores = new double[grid.Length];
        Workers.For(grid.Length, request.Threads, () => Scorer(new ByPopulation()), (score, i) => scores[i] = score(grid[i]));
        return grid[Array.IndexOf(scores, scores.Min())];
    }

    /// <summary>
    /// Vaccination can stop on a day or at a coverage, and no small step leads from one to the other, so both are tried.
    /// </summary>
    private RuleSetting Tune(Rule rule, double[] start)
    {
        var score = Scorer(rule);
        UnitBoxSearch byDay = new(score), byCoverage = new(score);
        byDay.Try(start);
        if (rule.HasThreshold)
        {
            TryPairs(byDay, start, RuleSpace.Lockdown, RuleSpace.Timing);
        }

        TryPairs(byCoverage, byDay.Best, RuleSpace.Vaccination, RuleSpace.Coverage);
        byDay.Sweep(RuleSpace.Vaccination, RuleSpace.Until, RuleSpace.Pace);
        byCoverage.Sweep(RuleSpace.Pace);
        byDay.Descend(stride: 0.2, trials: IsSlow ? 50 : 100);
        byCoverage.Descend(stride: 0.15, trials: IsSlow ? 30 : 100);
        UnitBoxSearch better = byDay.Lowest <= byCoverage.Lowest ? byDay : byCoverage;
        if (!IsSlow)
        {
            better.Sweep([.. Enumerable.Range(0, RuleSpace.Count)]);
            better.Descend(stride: 0.1, trials: 100);
        }

        // Doing nothing is a setting too.
        better.Try(new double[RuleSpace.Count]);
        return _space.Setting(rule, better.Best);
    }

    private static void TryPairs(UnitBoxSearch search, double[] start, int one, int other)
    {
        foreach (var (level, otherLevel) in UnitBoxSearch.Levels.SelectMany(_ => UnitBoxSearch.Levels, (a, b) => (a, b - 0.1)))
        {
            double[] moved = [.. start];
            moved[one] = level;
            moved[other] = otherLevel;
            search.Try(moved);
        }
    }

    /// <summary>
    /// Scores points, on one thread. Many points round to one setting, which is played only once.
    /// </summary>
    private Func<double[], double> Scorer(Rule rule)
    {
        var simulator = new Simulator(model);
        RunRange worlds = Worlds;
        var template = new RulePolicy(model, rule, _space.Setting(rule, new double[RuleSpace.Count]));
        Dictionary<RuleSetting, double> known = [];
        return point =>
        {
            RuleSetting setting = _space.Setting(rule, point);
            return known.TryGetValue(setting, out double score)
                ? score
                : known[setting] = Play(template with { Setting = setting });
        };

        double Play(RulePolicy policy)
        {
            IPlanner planner = policy.NewPlanner();
            double total = 0;
            for (int world = worlds.First; world < worlds.First + worlds.Count; world++)
            {
                RunRecord record = simulator.Run(policy, planner, request.Options.Seed, world, cancellation);
                total += record.Cost + eta * record.Unfairness;
            }

            return double.IsFinite(total) ? total : Moments.Largest;
        }
    }
}
