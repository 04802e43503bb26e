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

    private readonly PooledSeries _series;
    private readonly GroupModel _model;
    private readonly StateLayout _layout;
    private readonly Timeline _timeline;
    private readonly double[] _point;
    private readonly double[] _image;
    private readonly double[][] _jacobian;
    private readonly double[][] _expected;
    private readonly double[][] _nudged;

    /// <summary>The values with each input nudged in turn, and last with none.</summary>
    private readonly double[][] _copies;
    private readonly Measurement?[] _measurements = new Measurement?[2];
    private Belief _spare;

    public GroupFilter(PooledSeries series, GroupModel model, Timeline timeline)
    {
        _series = series;
        _model = model;
        _timeline = timeline;
        _layout = _model.Layout;
        Belief = new Belief(_layout.Size);
        _spare = new Belief(_layout.Size);
        _point = new double[_layout.Inputs];
        _image = new double[_layout.Size];
        _jacobian = Belief.Rows(_layout.Size, _layout.Inputs);
        _copies = Belief.Rows(_layout.Inputs + 1, _layout.Size);
        _expected = Belief.Rows(2, _timeline.Periods[^1].Last + 1);
        _nudged = Belief.Rows(2, _timeline.Periods.Max(period => period.Days));
    }

    public Belief Belief { get; private set; }

    public GroupModel Model => _model;

    /// <summary>The deaths reported since the group's first period, with the model's where the figures leave them open.</summary>
    public double ReportedDeaths { get; private set; }

    /// <summary>How far the last period's count lay from its forecast, in standard deviations.</summary>
    public double? Surprise(Signal signal) => _measurements[(int)signal]?.Surprise;

    /// <summary>Carries the belief to the end of a period and takes in that period's counts.</summary>
    public void Advance(int index, SharedFactors factors)
    {
        Belief.Mean.AsSpan(0, _layout.Inputs).CopyTo(_point);
        for (int iteration = 1; ; iteration++)
        {
            _model.Bound(_point);
            Linearise(index);
            _spare.SetToImage(Belief, _point, _image, _jacobian);
            _spare.Narrow(WidestSpread);
            foreach (ref double expectedLog in _spare.Mean.AsSpan(_layout.Inputs))
            {
                expectedLog = Math.Clamp(expectedLog, -FarthestLog, FarthestLog);
            }

            if (Measure(index) < CloseEnough || iteration == MostIterations)
            {
                break;
            }

            MoveTowardsCounts();
        }

        (Belief, _spare) = (_spare, Belief);
        foreach (Signal signal in Surveillance.Signals)
        {
            if (_measurements[(int)signal] is { } measurement)
            {
                var noise = (SharedFactors.Noise(signal), _model.SharedNoise(signal, _series[signal, index]!.Days.Length));
                Belief.Observe(_layout.Expected(signal), measurement, noise, factors);
            }
        }
    }

    /// <summary>Ends a period, once the shared factors have been settled.</summary>
    public void Close(int index)
    {
        Period period = _timeline.Periods[index];
        foreach (Signal signal in Surveillance.Signals)
        {
            int i = _layout.Expected(signal);
            double revision = Math.Exp(Math.Clamp(Belief.Mean[i] - _image[i], -3, 3));
            foreach (ref double count in _expected[(int)signal].AsSpan(period.First, period.Days))
            {
                count *= revision;
            }
        }

        Observation? deaths = _series[Signal.Deaths, index];
        double modelled = Math.Exp(Belief.Mean[_layout.Expected(Signal.Deaths)]);
        ReportedDeaths += period.Days * (deaths is null
            ? modelled
            : Math.Clamp(modelled, deaths.Count / deaths.Days.Length, (deaths.Count + deaths.Hidden) / deaths.Days.Length));
        _model.Bound(Belief.Mean);
    }

    private void Linearise(int index)
    {
        Period period = _timeline.Periods[index];
        int inputs = _layout.Inputs;
        double[] end = _copies[inputs];
        for (int i = 0; i < inputs; i++)
        {
            end[i] = Math.Exp(_point[i]);
        }

        for (int k = 0; k < inputs; k++)
        {
            end.CopyTo(_copies[k], 0);
            _copies[k][k] *= 1 - Nudge;
        }

        _model.Propagate(_copies, period.Days);
        Run(inputs, index, _expected[0].AsSpan(period.First, period.Days), _expected[1].AsSpan(period.First, period.Days));
        for (int i = 0; i < _layout.Size; i++)
        {
            _image[i] = Math.Log(end[i]);
        }

        foreach (Signal signal in Surveillance.Signals)
        {
            // Days of a figure that lie before this period are taken to be off by the same factor as those within it.
            if (_series[signal, index] is { Days: var days } && days[0] < period.First)
            {
                double[] counts = _expected[(int)signal];
                _image[_layout.Expected(signal)] = Math.Log(days.Average(day => counts[day]) + GroupModel.Least);
            }
        }

        for (int k = 0; k < inputs; k++)
        {
            Run(k, index, _nudged[0].AsSpan(0, period.Days), _nudged[1].AsSpan(0, period.Days));
            for (int i = 0; i < _layout.Size; i++)
            {
                _jacobian[i][k] = Math.Clamp((1 - _copies[k][i] / end[i]) / Nudge, -SteepestSlope, SteepestSlope);
            }
        }
    }

    private void Run(int copy, int index, Span<double> cases, Span<double> deaths)
    {
        double[] values = _copies[copy];
        _model.Advance(copy, values, cases, deaths);
        int first = _timeline.Periods[index].First;
        Observation? counted = _series[Signal.Cases, index];
        values[_layout.Expected(Signal.Cases)] = DailyMean(
            _model.CountsPrevalence && counted is null ? cases[^1..] : cases, first, counted);
        values[_layout.Expected(Signal.Deaths)] = DailyMean(deaths, first, _series[Signal.Deaths, index]);
    }

    /// <summary>The mean over the days of a period that its figures cover, or over all of it if there are none.</summary>
    private static double DailyMean(ReadOnlySpan<double> counts, int first, Observation? observation)
    {
        double sum = 0;
        int covered = 0;
        for (int i = 0; i < (observation?.Days.Length ?? counts.Length); i++)
        {
            if ((observation is null ? i : observation.Days[i] - first) is >= 0 and var day)
            {
                sum += counts[day];
                covered++;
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
            _measurements[(int)signal] = null;
            if (_series[signal, index] is { Days.Length: var days } observation)
            {
                int i = _layout.Expected(signal);
                double offset = Math.Log(days);
                double variance = _spare.Variance(i) + Math.Pow(_model.SharedNoise(signal, days), 2) + 1e-12;
                Measurement total = IntervalLikelihood.Approximate(
                    observation.Count,
                    observation.Count + observation.Hidden,
                    _model.Dispersion(signal, days),
                    _spare.Mean[i] + offset,
                    variance);
                _measurements[(int)signal] = total with { Value = total.Value - offset };
                double move = (total.Value - offset - _spare.Mean[i]) * _spare.Variance(i) / (variance + total.Variance);
                distance = signal == _series.Leading ? Math.Abs(_spare.Mean[i] + move - _image[i]) : distance;
            }
        }

        return distance;
    }

    /// <summary>A Gauss-Newton step of the state at the start of the period towards the leading count.</summary>
    private void MoveTowardsCounts()
    {
        int row = _layout.Expected(_series.Leading);
        Measurement measurement = _measurements[(int)_series.Leading]!.Value;
        double pull = (measurement.Value - _spare.Mean[row]) / (_spare.Variance(row) + measurement.Variance);
        for (int i = 0; i < _layout.Inputs; i++)
        {
            double target = Belief.Mean[i];
            for (int k = 0; k < _layout.Inputs; k++)
            {
                target += Belief.Covariance(i, k) * _jacobian[row][k] * pull;
            }

            double reach = i == StateLayout.Transmission ? 0.5 : 2;
            _point[i] += Math.Clamp(target - _point[i], -reach, reach);
        }
    }
}
