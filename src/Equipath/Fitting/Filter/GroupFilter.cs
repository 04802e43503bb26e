namespace Equipath.Fitting;

/// <summary>
/// Follows one group through the periods with an iterated extended Kalman filter. It works on logs, on which an epidemic is close
/// to linear, and takes its slopes by finite differences of the diagram's own compiled step.
/// </summary>
internal sealed class GroupFilter
{
    private const double Nudge = 1e-6;
    private const int MostIterations = 4;
    private const double CloseEnough = 0.1;

    // Where a share is all but empty, its log means little. These keep wild counts from making the belief overflow there.
    private const double SteepestSlope = 100;
    private const double WidestSpread = 5;
    private const double FarthestLog = 50;

    private readonly PooledSeries series;
    private readonly GroupModel model;
    private readonly StateLayout layout;
    private readonly Timeline timeline;
    private readonly double[] point;
    private readonly double[] image;
    private readonly double[][] jacobian;
    private readonly double[][] expected;
    private readonly double[][] nudged;

    /// <summary>The values with each input nudged in turn, and last with none.</summary>
    private readonly double[][] copies;
    private readonly Measurement?[] measurements = new Measurement?[2];
    private Belief spare;

    public GroupFilter(PooledSeries series, GroupModel model, Timeline timeline)
    {
        this.series = series;
        this.model = model;
        this.timeline = timeline;
        layout = model.Layout;
        Belief = new Belief(layout.Size);
        spare = new Belief(layout.Size);
        point = new double[layout.Inputs];
        image = new double[layout.Size];
        jacobian = Belief.Rows(layout.Size, layout.Inputs);
        copies = Belief.Rows(layout.Inputs + 1, layout.Size);
        expected = Belief.Rows(2, timeline.Periods[^1].Last + 1);
        nudged = Belief.Rows(2, timeline.Periods.Max(period => period.Days));
    }

    public Belief Belief { get; private set; }

    public GroupModel Model => model;

    /// <summary>The deaths reported since the group's first period, with the model's for periods that have no figure.</summary>
    public double ReportedDeaths { get; private set; }

    /// <summary>How far the last period's count lay from its forecast, in standard deviations.</summary>
    public double? Surprise(Signal signal) => measurements[(int)signal]?.Surprise;

    /// <summary>Carries the belief to the end of a period and takes in that period's counts.</summary>
    public void Advance(int index, SharedFactors factors)
    {
        Belief.Mean.AsSpan(0, layout.Inputs).CopyTo(point);
        for (int iteration = 1; ; iteration++)
        {
            model.Bound(point);
            Linearise(index);
            spare.SetToImage(Belief, point, image, jacobian);
            spare.Narrow(WidestSpread);
            foreach (ref double expectedLog in spare.Mean.AsSpan(layout.Inputs))
            {
                expectedLog = Math.Clamp(expectedLog, -FarthestLog, FarthestLog);
            }

            if (Measure(index) < CloseEnough || iteration == MostIterations)
            {
                break;
            }

            MoveTowardsCounts();
        }

        (Belief, spare) = (spare, Belief);
        foreach (Signal signal in Surveillance.Signals)
        {
            if (measurements[(int)signal] is { } measurement)
            {
                var noise = (SharedFactors.Noise(signal), model.SharedNoise(signal, series[signal, index]!.Days.Length));
                Belief.Observe(layout.Expected(signal), measurement, noise, factors);
            }
        }
    }

    /// <summary>Ends a period, once the shared factors have been settled.</summary>
    public void Close(int index)
    {
        Period period = timeline.Periods[index];
        foreach (Signal signal in Surveillance.Signals)
        {
            int i = layout.Expected(signal);
            double revision = Math.Exp(Math.Clamp(Belief.Mean[i] - image[i], -3, 3));
            foreach (ref double count in expected[(int)signal].AsSpan(period.First, period.Days))
            {
                count *= revision;
            }
        }

        Observation? deaths = series[Signal.Deaths, index];
        double modelled = Math.Exp(Belief.Mean[layout.Expected(Signal.Deaths)]);
        ReportedDeaths += period.Days * (deaths?.Count / deaths?.Days.Length ?? modelled);
        model.Bound(Belief.Mean);
    }

    private void Linearise(int index)
    {
        Period period = timeline.Periods[index];
        int inputs = layout.Inputs;
        double[] end = copies[inputs];
        for (int i = 0; i < inputs; i++)
        {
            end[i] = Math.Exp(point[i]);
        }

        for (int k = 0; k < inputs; k++)
        {
            end.CopyTo(copies[k], 0);
            copies[k][k] *= 1 - Nudge;
        }

        model.Propagate(copies, period.Days);
        Run(inputs, index, expected[0].AsSpan(period.First, period.Days), expected[1].AsSpan(period.First, period.Days));
        for (int i = 0; i < layout.Size; i++)
        {
            image[i] = Math.Log(end[i]);
        }

        foreach (Signal signal in Surveillance.Signals)
        {
            // Days of a figure that lie before this period are taken to be off by the same factor as those within it.
            if (series[signal, index] is { Days: var days } && days[0] < period.First)
            {
                double[] counts = expected[(int)signal];
                image[layout.Expected(signal)] = Math.Log(days.Average(day => counts[day]) + GroupModel.Least);
            }
        }

        for (int k = 0; k < inputs; k++)
        {
            Run(k, index, nudged[0].AsSpan(0, period.Days), nudged[1].AsSpan(0, period.Days));
            for (int i = 0; i < layout.Size; i++)
            {
                jacobian[i][k] = Math.Clamp((1 - copies[k][i] / end[i]) / Nudge, -SteepestSlope, SteepestSlope);
            }
        }
    }

    private void Run(int copy, int index, Span<double> cases, Span<double> deaths)
    {
        double[] values = copies[copy];
        model.Advance(copy, values, cases, deaths);
        int first = timeline.Periods[index].First;
        Observation? counted = series[Signal.Cases, index];
        values[layout.Expected(Signal.Cases)] = DailyMean(
            model.CountsPrevalence && counted is null ? cases[^1..] : cases, first, counted);
        values[layout.Expected(Signal.Deaths)] = DailyMean(deaths, first, series[Signal.Deaths, index]);
    }

    /// <summary>The mean over the days of a period that its figures cover, or over all of it if there are none.</summary>
    private static double DailyMean(ReadOnlySpan<double> counts, int first, Observation? observation)
    {
        (double sum, int covered) = (0, 0);
        for (int i = 0; i < (observation?.Days.Length ?? counts.Length); i++)
        {
            if ((observation is null ? i : observation.Days[i] - first) is >= 0 and var day)
            {
                (sum, covered) = (sum + counts[day], covered + 1);
            }
        }

        return sum / covered + GroupModel.Least;
    }

    /// <returns>How far the counts would move the log of their means from where the model was linearised.</returns>
    private double Measure(int index)
    {
        double distance = 0;
        foreach (Signal signal in Surveillance.Signals)
        {
            measurements[(int)signal] = null;
            if (series[signal, index] is { Days.Length: var days } observation)
            {
                int i = layout.Expected(signal);
                double offset = Math.Log(days);
                double variance = spare.Variance(i) + Math.Pow(model.SharedNoise(signal, days), 2) + 1e-12;
                var total = CountLikelihood.Approximate(
                    observation.Count, model.Dispersion(signal, days), spare.Mean[i] + offset, variance);
                measurements[(int)signal] = total with { Value = total.Value - offset };
                double move = (total.Value - offset - spare.Mean[i]) * spare.Variance(i) / (variance + total.Variance);
                distance = signal == series.Leading ? Math.Abs(spare.Mean[i] + move - image[i]) : distance;
            }
        }

        return distance;
    }

    /// <summary>A Gauss-Newton step of the state at the start of the period towards the leading count.</summary>
    private void MoveTowardsCounts()
    {
        int row = layout.Expected(series.Leading);
        Measurement measurement = measurements[(int)series.Leading]!.Value;
        double pull = (measurement.Value - spare.Mean[row]) / (spare.Variance(row) + measurement.Variance);
        for (int i = 0; i < layout.Inputs; i++)
        {
            double target = Belief.Mean[i];
            for (int k = 0; k < layout.Inputs; k++)
            {
                target += Belief.Covariance(i, k) * jacobian[row][k] * pull;
            }

            double reach = i == StateLayout.Transmission ? 0.5 : 2;
            point[i] += Math.Clamp(target - point[i], -reach, reach);
        }
    }
}
