using System.Collections.Immutable;
using Equipath.Numerics;
using MathNet.Numerics.Distributions;
using static Equipath.Fitting.StateLayout;

namespace Equipath.Fitting;

/// <summary>Gathers joint draws of today, and draws of the counts to come, from passes with different hyperparameters.</summary>
internal sealed class PosteriorDraws(FitProblem problem, RandomStream random)
{
    private readonly List<GroupDraw>[] _today = [.. problem.Groups.Select(_ => new List<GroupDraw>())];
    private readonly Dictionary<(int Group, Signal Signal, int Week), List<double>> _counts = [];
    private readonly Signal[] _signals = [.. Surveillance.Signals.Where(problem.Data.Has)];

    public void Add(Hyperparameters hyper, int draws)
    {
        JointFilter filter = new JointFilter(problem, hyper).ToLastDay();
        double[][] factors = [.. Enumerable.Range(0, draws).Select(_ => Normals(SharedFactors.Count))];
        for (int j = 0; j < _today.Length; j++)
        {
            DrawToday(j, filter.Groups[j], factors);
        }

        for (int week = 1; week <= Timeline.WeeksAhead; week++)
        {
            filter.Advance();
            for (int j = 0; j < _today.Length; j++)
            {
                foreach (Signal signal in _signals)
                {
                    _counts.TryAdd((j, signal, week), []);
                    _counts[(j, signal, week)].AddRange(DrawCounts(filter.Groups[j], signal, draws));
                }
            }
        }
    }

    public ImmutableArray<GroupDraw> Today(int j) => [.. _today[j]];

    public ImmutableArray<WeekAhead> Forecasts(int j) =>
    [
        .. from signal in _signals
           from week in Enumerable.Range(1, Timeline.WeeksAhead)
           select new WeekAhead(signal, week, new QuantileForecast(_counts[(j, signal, week)])),
    ];

    private void DrawToday(int j, GroupFilter group, double[][] factors)
    {
        Belief belief = group.Belief;
        GroupModel model = group.Model;
        PooledSeries series = problem.Groups[j].Series;
        Timeline timeline = problem.Timeline;
        DateOnly first = timeline.Origin.AddDays(timeline.Periods[series.FirstPeriod].First);
        double earlier = series.Group.Deaths.Where(figure => figure.End < first).Sum(figure => figure.Count ?? 0);
        double unreported = belief.Mean.Skip(model.Layout.FirstWait).Take(model.Layout.Waits).Sum(Math.Exp);
        double deceased = problem.Settings.Fatality == 0
            ? 0
            : Math.Clamp((earlier + group.ReportedDeaths) / model.Population + unreported, 0, 0.9);

        // The filter estimates the last period's mean transmission, weighted to its early days, but today is its last day.
        // Transmission drifts between the two, which adds about half of a period's variance of drift.
        double sinceMean = model.Hyperparameters.Drift * Math.Sqrt(timeline.Periods[timeline.Observed - 1].Weeks / 2);
        double shared = model.Hyperparameters.SharedDrift;
        double[][] root = belief.OwnRoot();
        Span<double> logs = stackalloc double[model.Layout.Inputs];
        foreach (double[] common in factors)
        {
            double[] own = Normals(logs.Length);
            for (int i = 0; i < logs.Length; i++)
            {
                logs[i] = belief.Mean[i] + Belief.Dot(common, belief.Loadings[i]) + Belief.Dot(own, root[i]);
            }

            logs[Transmission] += sinceMean
                * (Math.Sqrt(shared) * common[SharedFactors.Transmission] + Math.Sqrt(1 - shared) * random.NextNormal());
            model.Bound(logs);
            double infected = Math.Min(Math.Exp(logs[Infectious]), 0.999 - deceased);
            double exposed = model.Layout.HasIncubating ? Math.Min(Math.Exp(logs[Incubating]), 0.999 - deceased - infected) : 0;
            double recovered = Math.Max(0, 1 - Math.Exp(logs[Susceptible]) - exposed - infected - deceased);
            double mortality = problem.Settings.Fatality == 0 ? 0 : Math.Exp(logs[Mortality]);
            _today[j].Add(
                new GroupDraw(Math.Exp(logs[Transmission]), model.Recovery, mortality, exposed, infected, recovered, deceased));
        }
    }

    private IEnumerable<double> DrawCounts(GroupFilter group, Signal signal, int draws)
    {
        int i = group.Model.Layout.Expected(signal);
        int days = problem.Data.IsPrevalence(signal) ? 1 : 7;
        double spread = Math.Sqrt(group.Belief.Variance(i) + Math.Pow(group.Model.SharedNoise(signal, days), 2));
        double size = 1 / group.Model.Dispersion(signal, days);
        for (int draw = 0; draw < draws; draw++)
        {
            // One draw from each equally likely slice of the normal, which steadies the quantiles.
            double normal = Normal.InvCDF(0, 1, (draw + 0.01 + 0.98 * random.NextDouble()) / draws);
            double mean = days * Math.Exp(group.Belief.Mean[i] + spread * normal);
            yield return Poisson.Sample(
                random, Math.Clamp(mean * Gamma.Sample(random, size, size), 1e-12, Math.Min(1e9, group.Model.Population)));
        }
    }

    private double[] Normals(int count)
    {
        double[] normals = new double[count];
        for (int i = 0; i < count; i++)
        {
            normals[i] = random.NextNormal();
        }

        return normals;
    }
}
