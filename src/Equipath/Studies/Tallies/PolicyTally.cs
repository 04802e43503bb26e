namespace Equipath.Studies;

/// <summary>The sums of one policy's runs. Its rows match those of <see cref="RunValues"/>.</summary>
internal sealed class PolicyTally(StudyLayout layout, int policy)
{
    private readonly double[] _differences = new double[layout.DifferenceCount];

    public Cells<Moments> Figures { get; } = new(StudyLayout.FigureCount);

    public Cells<Moments> Tolls { get; } = new(layout.TollCount);

    public Cells<ExactSum> FirstOrders { get; } = new(layout.FirstOrderCount);

    /// <summary>One cell: everyone's deaths.</summary>
    public Cells<PercentileSketch> Deaths { get; } = new(1);

    public BandTally[] Paths { get; } = [.. layout.Paths.Select(path => new BandTally(path.Size, path.HasBands))];

    public BandTally Patients { get; } = new(layout.PatientCount, hasPercentiles: true);

    public Cells<ExactSum> Schedule { get; } = new(layout.ScheduleCount(policy));

    /// <summary>One row for each of the policy's <see cref="StudyLayout.Baselines"/>.</summary>
    public Cells<Moments>[] Differences { get; } =
        [.. layout.Baselines[policy].Select(_ => new Cells<Moments>(layout.DifferenceCount))];

    /// <summary>Every row, in the order in which they are stored.</summary>
    public IEnumerable<ICells> Rows =>
    [
        Figures, Tolls, FirstOrders, Deaths, Schedule, .. Differences,
        .. Paths.Append(Patients).SelectMany(band => new ICells[] { band.Sums, band.Sketches }),
    ];

    /// <summary>Adds a run, given what every policy made of its world.</summary>
    public void Add(RunValues[] world)
    {
        RunValues own = world[policy];
        Figures.Add(own.Figures);
        Tolls.Add(own.Tolls);
        FirstOrders.Add(own.FirstOrders);
        Deaths.Add(own[Toll.Deaths]);
        Schedule.Add(own.Schedule);
        Patients.Add(own.Patients);
        for (int scope = 0; scope < Paths.Length; scope++)
        {
            Paths[scope].Add(own.Paths[scope]);
        }

        for (int baseline = 0; baseline < Differences.Length; baseline++)
        {
            Differences[baseline].Add(Subtract(own, world[layout.Baselines[policy][baseline]]));
        }
    }

    private double[] Subtract(RunValues own, RunValues other)
    {
        double cost = own[Figure.Cost] - other[Figure.Cost], unfairness = own[Figure.Unfairness] - other[Figure.Unfairness];
        _differences[(int)Figure.Objective] = cost + layout.Design.Policies[policy].Eta * unfairness;
        _differences[(int)Figure.Cost] = cost;
        _differences[(int)Figure.Unfairness] = unfairness;
        for (int at = StudyLayout.ComparedFigures, toll = 0; at < _differences.Length; at++, toll++)
        {
            _differences[at] = own.Tolls[toll] - other.Tolls[toll];
        }

        return _differences;
    }
}

/// <summary>What gives the means, and perhaps the percentiles, of a row of values.</summary>
internal sealed class BandTally(int count, bool hasPercentiles)
{
    public Cells<ExactSum> Sums { get; } = new(count);

    public Cells<PercentileSketch> Sketches { get; } = new(hasPercentiles ? count : 0);

    public void Add(ReadOnlySpan<double> values)
    {
        Sums.Add(values);
        Sketches.Add(values);
    }
}
