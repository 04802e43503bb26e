using System.Collections.Immutable;

namespace Equipath.Fitting;

/// <summary>One pass through the periods, for all groups together and one value of the hyperparameters.</summary>
internal sealed class JointFilter(FitProblem problem, Hyperparameters hyper)
{
    /// <summary>
    /// Reporting and behaviour change, so a period's say in the hyperparameters halves with each such span of age.
    /// </summary>
    private const double HalfLifeDays = 60;

    private readonly SharedFactors _factors = new(problem.Groups.Length);
    private int _index;

    /// <summary>Each group, at the end of the last period passed.</summary>
    public ImmutableArray<GroupFilter> Groups { get; } = NewFilters(problem, hyper);

    /// <summary>The marginal log likelihood of the counts so far.</summary>
    public double LogLikelihood { get; private set; }

    /// <summary>The same, with older periods discounted.</summary>
    public double RecentLogLikelihood { get; private set; }

    /// <summary>Passes all the periods that have data.</summary>
    public JointFilter ToLastDay()
    {
        while (_index < problem.Timeline.Observed)
        {
            Advance();
        }

        return this;
    }

    /// <summary>Passes the next period. Beyond the data, that is a forecast.</summary>
    public void Advance()
    {
        for (int j = 0; j < Groups.Length; j++)
        {
            Advance(Groups[j], problem.Groups[j].Series);
        }

        double age = problem.Settings.Constant ? 0 : problem.Timeline.Days - 1 - problem.Timeline.Periods[_index].Last;
        double gained = _factors.Settle([.. Groups.Select(group => group.Belief)]);
        LogLikelihood += gained;
        RecentLogLikelihood += Math.Pow(0.5, age / HalfLifeDays) * gained;
        for (int j = 0; j < Groups.Length; j++)
        {
            if (_index >= problem.Groups[j].Series.FirstPeriod)
            {
                Groups[j].Close(_index);
            }
        }

        _index++;
    }

    private static ImmutableArray<GroupFilter> NewFilters(FitProblem problem, Hyperparameters hyper)
    {
        int mostSteps = problem.Timeline.Periods.Max(period => period.Days) * problem.Settings.StepsPerDay;
        var propagator = new Propagator(problem.Model, problem.Layout.Inputs + 1, mostSteps);
        return
        [
            .. problem.Groups.Select(group => new GroupFilter(
                group.Series,
                new GroupModel(problem, hyper, propagator, group.Series.Group.Population, group.Reporting),
                problem.Timeline)),
        ];
    }

    private void Advance(GroupFilter filter, PooledSeries series)
    {
        ImmutableArray<Period> periods = problem.Timeline.Periods;
        if (_index == 0)
        {
            problem.Start.SetRates(filter.Belief, filter.Model);
        }
        else
        {
            double weeks = (periods[_index - 1].Weeks + periods[_index].Weeks) / 2;
            Drift.Apply(filter.Belief, filter.Model, weeks, _index > series.FirstPeriod);
        }

        if (_index == series.FirstPeriod)
        {
            problem.Start.SetShares(filter.Belief, filter.Model, series, problem.Timeline.Origin.AddDays(periods[_index].First));
        }

        if (_index >= series.FirstPeriod)
        {
            filter.Advance(_index, _factors);
        }
    }
}
