using Equipath.Epidemic;
using Equipath.Fairness;

namespace Equipath.Studies;

/// <summary>
/// What is kept of one run of one policy, until the other policies have met the same world. It is used again and again.
/// </summary>
internal sealed class RunValues(StudyLayout layout, int policy)
{
    private readonly Model _model = layout.Model;
    private readonly Communities _communities = layout.Communities;
    private readonly double[] _byGroup = new double[layout.Model.Groups];
    private readonly double[] _byCommunity = new double[layout.Communities.Count];

    public double[] Figures { get; } = new double[StudyLayout.FigureCount];

    public double[] Tolls { get; } = new double[layout.TollCount];

    public double[] FirstOrders { get; } = new double[layout.FirstOrderCount];

    /// <summary>One row for each of <see cref="StudyLayout.Paths"/>.</summary>
    public double[][] Paths { get; } = [.. layout.Paths.Select(path => new double[path.Size])];

    public double[] Patients { get; } = new double[layout.PatientCount];

    public double[] Schedule { get; } = new double[layout.ScheduleCount(policy)];

    public ref double this[Figure figure] => ref Figures[(int)figure];

    public Span<double> this[Toll toll] => Tolls.AsSpan(layout.At(toll, 0), _communities.Count);

    private Span<double> this[FirstOrder order] => FirstOrders.AsSpan(layout.At(order, 0), _communities.Count);

    /// <summary>Takes what is needed from a run that has been scored by every measure.</summary>
    public void Take(RunRecord record)
    {
        TakeFigures(record);
        TakeTolls(record);
        Divergence.Check(_model, Figures);
        Divergence.Check(_model, Tolls);
        TakeFirstOrders(record);
        TakePath(Series.Infected, record.Infected);
        TakePath(Series.Deceased, record.Deceased);
        TakePath(Series.Vaccination, record.Vaccination);
        TakePath(Series.Lockdown, record.Lockdown);
        for (int point = 0; point < Patients.Length; point++)
        {
            Patients[point] = 0;
            for (int j = 0, at = layout.Paths[0].Steps[point] * _model.Groups; j < _model.Groups; j++)
            {
                Patients[point] += _model.Wards!.Demand[j] * record.Infected[at + j];
            }
        }

        if (Schedule.Length > 0)
        {
            record.Vaccination.CopyTo(Schedule, 0);
            record.Lockdown.CopyTo(Schedule, Schedule.Length / 2);
        }
    }

    private void TakeFigures(RunRecord record)
    {
        Array.Clear(Figures);
        this[Figure.Cost] = record.Cost;
        this[Figure.Unfairness] = record.Unfairness;
        this[Figure.Objective] = record.Cost + layout.Design.Policies[policy].Eta * record.Unfairness;
        this[Figure.SteadiedObjective] = this[Figure.Objective] + record.Girsanov;
        foreach (CostKinds costs in record.GroupCosts)
        {
            this[Figure.IllnessMoney] += _model.MoneyPerUnit * costs.Illness;
            this[Figure.LivesMoney] += _model.MoneyPerUnit * costs.Lives;
            this[Figure.VaccinationMoney] += _model.MoneyPerUnit * (costs.Doses + costs.VaccinationEffort);
            this[Figure.LockdownMoney] += _model.MoneyPerUnit * (costs.Closure + costs.LockdownEffort);
            this[Figure.OverflowMoney] += _model.MoneyPerUnit * costs.Overflow;
        }

        RunCounts counts = record.Counts;
        double states = (double)_model.Groups * _model.Steps;
        this[Figure.Overflowed] = record.OverflowPatientDays > 0 ? 1 : 0;
        this[Figure.EffectiveSamples] = counts.FirstEffectiveSamples;
        this[Figure.UnconvergedDecisions] = (double)counts.UnconvergedDecisions / counts.Decisions;
        this[Figure.NegativeOrders] = counts.NegativeOrders / (2 * states);
        this[Figure.TrimmedOrders] = counts.TrimmedOrders / (2 * states);
        this[Figure.SharesOutOfRange] = counts.StatesOutOfRange / states;
        record.MeasuresOverTime.CopyTo(Figures, (int)Figure.FirstMeasure);
        record.MeasuresAtEnd.CopyTo(Figures, (int)Figure.FirstMeasure + Measures.All.Length);
        if (_model.Definition.Fairness.Custom is { } custom)
        {
            for (int j = 0; j < _byGroup.Length; j++)
            {
                _byGroup[j] = Dynamics<Numerics.Scalar, Extended>.Burden(_model.Parts, record.End.Groups[j]);
            }

            _communities.Average(_byGroup, _byCommunity);
            this[Figure.CustomMeasureAtEnd] = custom(
                _model.Judge.BetweenClasses ? _byCommunity.AsSpan(Communities.FirstClass, _communities.Classes) : _byGroup,
                _model.Judge.Population.Shares);
        }
    }

    private void TakeTolls(RunRecord record)
    {
        _communities.Total(ByGroup(record, static (_, run, j) => run.Deaths(j)), this[Toll.Deaths]);
        _communities.Total(ByGroup(record, static (_, run, j) => run.Infections(j)), this[Toll.Infections]);
        _communities.Total(record.End.Doses, this[Toll.Doses]);
        _communities.Total(
            ByGroup(record, static (model, run, j) => model.MoneyPerUnit * run.GroupCosts[j].Total), this[Toll.Money]);
        _communities.Average(ByGroup(record, static (_, run, j) => run.End.Groups[j].Deceased), this[Toll.Deceased]);
    }

    private void TakeFirstOrders(RunRecord record)
    {
        _communities.Average(record.Vaccination.AsSpan(0, _model.Groups), this[FirstOrder.Vaccination]);
        _communities.Total(record.DosesPerDay.AsSpan(0, _model.Groups), this[FirstOrder.Doses]);
        _communities.Average(record.Lockdown.AsSpan(0, _model.Groups), this[FirstOrder.Lockdown]);
        _communities.Total(
            ByGroup(record, static (model, run, j) => run.Lockdown[j] * model.Population[j]
                * (model.Definition.Lockdown.Effect == LockdownEffect.Contacts ? 1 - run.Deceased[j] : run.Infected[j])),
            this[FirstOrder.LockdownPeople]);
    }

    private double[] ByGroup(RunRecord record, Func<Model, RunRecord, int, double> value)
    {
        for (int j = 0; j < _byGroup.Length; j++)
        {
            _byGroup[j] = value(_model, record, j);
        }

        return _byGroup;
    }

    private void TakePath(Series series, double[] byStep)
    {
        int groups = _model.Groups, lastRow = byStep.Length - groups;
        for (int scope = 0; scope < Paths.Length; scope++)
        {
            PathLayout path = layout.Paths[scope];
            for (int point = 0; path.Count > 0 && point < path.Steps.Length; point++)
            {
                ReadOnlySpan<double> values = byStep.AsSpan(Math.Min(path.Steps[point] * groups, lastRow), groups);
                if (path.Scope != TrajectoryScope.Group)
                {
                    _communities.Average(values, _byCommunity);
                    values = _byCommunity.AsSpan(path.First, path.Count);
                }

                values.CopyTo(Paths[scope].AsSpan(path.Start(series, point)));
            }
        }
    }
}
