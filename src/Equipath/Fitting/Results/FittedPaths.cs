using System.Collections.Immutable;
using static Equipath.Fitting.StateLayout;

namespace Equipath.Fitting;

/// <summary>Records data against fit, period by period.</summary>
internal static class FittedPaths
{
    public static ImmutableArray<FittedPeriod>[] Trace(FitProblem problem, Hyperparameters hyper, CancellationToken cancellation)
    {
        var filter = new JointFilter(problem, hyper);
        List<FittedPeriod>[] paths = [.. problem.Groups.Select(_ => new List<FittedPeriod>())];
        for (int index = 0; index < problem.Timeline.Observed; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            filter.Advance();
            DateOnly end = problem.Timeline.Origin.AddDays(problem.Timeline.Periods[index].Last);
            for (int j = 0; j < paths.Length; j++)
            {
                GroupFilter group = filter.Groups[j];
                PooledSeries series = problem.Groups[j].Series;
                if (index >= series.FirstPeriod)
                {
                    FittedCount Count(Signal signal) => CountOf(group, signal, series[signal, index]);
                    paths[j].Add(new FittedPeriod(end, Reproduction(group), Count(Signal.Cases), Count(Signal.Deaths)));
                }
            }
        }

        return [.. paths.Select(path => path.ToImmutableArray())];
    }

    private static FittedCount CountOf(GroupFilter group, Signal signal, Observation? observation)
    {
        int i = group.Model.Layout.Expected(signal);
        var fitted = Interval.OfLognormal(group.Belief.Mean[i], group.Belief.Variance(i));
        return new FittedCount(observation?.PerDay, fitted, group.Surprise(signal));
    }

    private static Interval Reproduction(GroupFilter group)
    {
        Belief belief = group.Belief;
        return Interval.OfLognormal(
            belief.Mean[Transmission] + belief.Mean[Susceptible] - Math.Log(group.Model.Removal(belief.Mean)),
            belief.Variance(Transmission) + belief.Variance(Susceptible) + 2 * belief.Covariance(Transmission, Susceptible));
    }
}
