using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>Plays a policy against one world after another, within the limits. It serves one thread.</summary>
internal sealed class Simulator(Model model)
{
    private readonly World _world = new(model);
    private readonly WorldNoise? _noise = model.HasNoise ? new(model) : null;
    private readonly RandomStream _parameters = new(0, Purpose.WorldParameters, 0);
    private readonly Rationing? _rationing = model.Limits.RationsDoses && model.StepsPerDecision > 1 ? new(model) : null;
    private readonly Orders _wanted = new(model.Groups), _held = new(model.Groups), _carriedOut = new(model.Groups);
    private readonly UnfairnessPath _unfairness = new(model.Judge, model.Steps, model.Step);
    private readonly double[] _burdens = new double[model.Groups];
    private readonly RunRecord _record = new(model);
    private RunCounts _counts;

    /// <summary>Runs a planner of <paramref name="policy"/> in the world of this seed and run.</summary>
    /// <returns>A record that holds until the next run. Its table of all measures is filled by <see
    /// cref="ScoreAllMeasures"/>.</returns>
    public RunRecord Run(IPolicy policy, IPlanner planner, long seed, int run, CancellationToken cancellation = default)
    {
        var state = _world.State;
        _parameters.Restart(seed, Purpose.WorldParameters, run);
        _world.Restart(_parameters);
        _noise?.Restart(seed, run);
        planner.Begin(seed, run);
        _record.Start.CopyFrom(state);
        Array.Clear(_record.GroupCosts);
        (_record.Girsanov, _record.OverflowPatientDays, _counts) = (0, 0, default);
        while (state.Step < model.Steps)
        {
            if (state.Step % model.StepsPerDecision == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                Decide(policy, planner, state);
            }

            _carriedOut.CopyFrom(_held);
            if (model.Limits.RationsDoses)
            {
                model.Limits.Ration(state, _carriedOut);
            }

            _noise?.Draw(state.Step);
            RecordState(state, model.Step);
            RecordOrders(state);
            _world.Advance(_carriedOut, _noise);
        }

        RecordState(state, 1);
        Finish(state);
        return _record;
    }

    /// <summary>Scores the last run by every built-in measure.</summary>
    public void ScoreAllMeasures() => _unfairness.ScoreAll(_record.MeasuresOverTime, _record.MeasuresAtEnd);

    private void Decide(IPolicy policy, IPlanner planner, State state)
    {
        var quality = planner.Decide(state, _wanted);
        _counts.FirstEffectiveSamples = state.Step == 0 ? quality.EffectiveSamples : _counts.FirstEffectiveSamples;
        _counts.UnconvergedDecisions += quality.Unconverged ? 1 : 0;
        _counts.Decisions++;
        _held.CopyFrom(_wanted);
        if (!policy.IsUnclipped)
        {
            model.Limits.Clip(state.Step, _held);
            _rationing?.FitToHold(state, _held);
        }
    }

    private void RecordState(State state, double days)
    {
        for (int j = 0, at = state.Step * model.Groups; j < model.Groups; j++, at++)
        {
            ref readonly var x = ref state.Groups[j];
            (_record.Infected[at], _record.Deceased[at]) = (x.Infected, x.Deceased);
            _burdens[j] = Dynamics<Scalar, Extended>.Burden(model.Parts, x);
            _record.GroupCosts[j].Illness += Costs<Scalar>.Loss(model.Prices[j], x) * days;
            bool inRange = IsShare(x.Susceptible) && IsShare(x.Exposed) && IsShare(x.Infected) && IsShare(x.Recovered)
                && IsShare(x.Deceased);
            _counts.StatesOutOfRange += inRange ? 0 : 1;
        }

        _unfairness.Record(state.Step, _burdens);
        if (model.Wards is { } wards)
        {
            RecordOverflow(wards, state);
        }
    }

    private void RecordOverflow(Wards wards, State state)
    {
        double overflow = wards.Overflow<Scalar>(state.Groups), blame = 0;
        _record.OverflowPatientDays += overflow * model.Step;
        if (overflow == 0 || state.Step == model.Steps)
        {
            return;
        }

        double Blame(int j) =>
            Math.Max(0, wards.Demand[j] * state.Groups[j].Infected - (wards.Beds.Length > 1 ? wards.Beds[j] : 0));
        for (int j = 0; j < model.Groups; j++)
        {
            blame += Blame(j);
        }

        for (int j = 0; j < model.Groups; j++)
        {
            _record.GroupCosts[j].Overflow += wards.Price * overflow * model.Step * Blame(j) / blame;
        }
    }

    private void RecordOrders(State state)
    {
        double dt = model.Step;
        for (int j = 0, at = state.Step * model.Groups; j < model.Groups; j++, at++)
        {
            double vaccination = _carriedOut.Vaccination[j], lockdown = _carriedOut.Lockdown[j];
            double perUnit = state.DosesPerUnit(model, j);
            (_record.Vaccination[at], _record.Lockdown[at], _record.DosesPerDay[at]) =
                (vaccination, lockdown, vaccination * perUnit);
            ref readonly var prices = ref model.Prices[j];
            ref var costs = ref _record.GroupCosts[j];
            costs.VaccinationEffort += Costs<Scalar>.Effort(prices.Vaccination, vaccination) * dt;
            costs.LockdownEffort += Costs<Scalar>.Effort(prices.Lockdown, lockdown) * dt;
            costs.Doses += Costs<Scalar>.Doses(prices, vaccination, perUnit / model.Population[j]) * dt;
            costs.Closure += Costs<Scalar>.Closure(prices, lockdown) * dt;
            _counts.NegativeOrders += (vaccination < 0 ? 1 : 0) + (lockdown < 0 ? 1 : 0);
            _counts.TrimmedOrders += Trimmed(_wanted.Vaccination[j], vaccination) + Trimmed(_wanted.Lockdown[j], lockdown);
            if (_noise is not null && model.IsAdditive)
            {
                _record.Girsanov += prices.Vaccination * vaccination * _noise.Vaccination[j] * dt
                    + prices.Lockdown * lockdown * _noise.Lockdown[j] * dt;
            }
        }
    }

    private void Finish(State state)
    {
        _record.End.CopyFrom(state);
        _record.Cost = 0;
        for (int j = 0; j < model.Groups; j++)
        {
            _record.GroupCosts[j].Lives = Costs<Scalar>.Lives(model.Prices[j], state.Groups[j], model.Start[j].Deceased);
            _record.Cost += _record.GroupCosts[j].Total;
        }

        _record.Unfairness = _unfairness.Score();
        _record.Counts = _counts;
    }

    private static bool IsShare(double share) => share is >= 0 and <= 1;

    private static int Trimmed(double wanted, double given) => Math.Abs(wanted - given) > 1e-6 * Math.Abs(wanted) ? 1 : 0;
}
