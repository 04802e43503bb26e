using System.Runtime.CompilerServices;
using Equipath.Epidemic;
using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Sampling;

/// <summary>
/// One sampled path in each lane, stepped together, with what each has cost so far. That includes the tilt on its noise, and
/// leaves out the quadratic cost of the centre, which all paths share.
/// </summary>
internal sealed class PathBatch<T, TShape>
    where T : unmanaged, IWordLanes<T>
    where TShape : struct, IShape
{
    /// <summary>Smaller shares count as none, which keeps a vanishing epidemic out of slow denormal arithmetic.</summary>
    private const double Vanished = 1e-22;

    private readonly Model _model;
    private readonly Proposal _proposal;
    private readonly Formula<T>? _unfairness;
    private readonly double _eta;
    private readonly Aligned<Shares<T>> _groups;
    private readonly Aligned<Rates<T>> _rates;
    private readonly Aligned<Prices<T>> _prices;
    private readonly Aligned<T> _normals, _luck, _deviations, _sources, _burdens, _members;
    private T _costPerDay;

    /// <param name="model">The model.</param>
    /// <param name="eta">The weight of unfairness.</param>
    /// <param name="proposal">The orders and the spread of the noise on them.</param>
    /// <param name="worlds">Each lane's rates and luck, which the caller draws.</param>
    /// <param name="normals">For each step of a stretch: normals for every group's V, then L. The caller draws them.</param>
    public PathBatch(Model model, double eta, Proposal proposal, WorldDraws<T> worlds, Aligned<T> normals)
    {
        (_model, _eta, _proposal, _rates, _luck, _normals) = (model, eta, proposal, worlds.Rates, worlds.Luck, normals);
        _unfairness = eta > 0 ? model.Judge.Measure.For<T>(model.Judge.Population) : null;
        (_groups, _prices, _sources, _deviations) =
            (new(model.Groups), new(model.Groups), new(model.Groups), new(2 * model.Groups));
        (_burdens, _members) = (new(normals.Length / 2), new(model.Judge.Population.Count));
        Lanes.Spread<Prices<Scalar>, Prices<T>, T>(model.Prices, _prices.Span);
    }

    /// <summary>Takes the proposal's spread: as it is for 1, and mirrored for -1.</summary>
    public void ScaleNoise(int sign)
    {
        for (int control = 0; control < _deviations.Length; control++)
        {
            _deviations[control] = T.All(sign * _proposal.Deviation[control]);
        }
    }

    public void Restart(State state)
    {
        Lanes.Spread<Shares<Scalar>, Shares<T>, T>(state.Groups, _groups.Span);
        _costPerDay = default;
    }

    /// <summary>Charges for each state of a stretch of steps, and steps on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int firstStep, int steps)
    {
        // Taking these two spans checks every index that the loops leave unchecked.
        Span<T> burdens = _burdens.Slice(0, steps * _groups.Length);
        ReadOnlySpan<int> decisions = _model.DecisionAt.AsSpan(firstStep, steps);
        T cost = TShape.Has(_model.Parts, Parts.Mixing | Parts.Hospital)
            ? StepByStep(firstStep, decisions)
            : GroupByGroup(firstStep, decisions);
        if (_unfairness is { } unfairness)
        {
            cost += T.All(_eta) * _model.Judge.SumPenalties(unfairness, burdens, _members.Span);
        }

        _costPerDay += cost;
        T vanished = T.All(Vanished);
        foreach (ref var x in _groups.Span)
        {
            x.Susceptible = T.IfLess(T.Abs(x.Susceptible), vanished, default, x.Susceptible);
            x.Infected = T.IfLess(T.Abs(x.Infected), vanished, default, x.Infected);
            if (TShape.IsExtended)
            {
                x.Exposed = T.IfLess(T.Abs(x.Exposed), vanished, default, x.Exposed);
                x.Recovered = T.IfLess(T.Abs(x.Recovered), vanished, default, x.Recovered);
            }
        }
    }

    /// <summary>Each path's whole cost, with what is charged at the horizon.</summary>
    public T Finish()
    {
        T cost = _costPerDay * T.All(_model.Step);
        for (int j = 0; j < _groups.Length; j++)
        {
            _burdens[j] = Dynamics<T, TShape>.Burden(_model.Parts, _groups[j]);
            cost += Costs<T>.Loss(_prices[j], _groups[j])
                + Costs<T>.Lives(_prices[j], _groups[j], T.All(_model.Start[j].Deceased));
        }

        return _unfairness is null
            ? cost
            : cost + T.All(_eta) * _model.Judge.SumPenalties(_unfairness, _burdens.Slice(0, _groups.Length), _members.Span);
    }

    /// <summary>Groups that never meet go through the stretch one at a time, with the state in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T GroupByGroup(int firstStep, ReadOnlySpan<int> decisions)
    {
        var (parts, count, dt, centred) = (_model.Parts, (nint)_groups.Length, T.All(_model.Step), _proposal.IsCentred);
        T cost = default;
        for (nint j = 0; j < count; j++)
        {
            var x = _groups.Unchecked(j);
            ref readonly var rates = ref _rates.Unchecked(j);
            ref readonly var prices = ref _prices.Unchecked(j);
            nint row = 0;
            for (int at = 0; at < decisions.Length; at++, row += count)
            {
                var order = OrderOf(centred, decisions[at], row, j, count);
                _burdens.Unchecked(row + j) = Dynamics<T, TShape>.Burden(parts, x);
                T exposure = Dynamics<T, TShape>.AfterLockdown(parts, rates, order.LockdownInEffect, x.Infected);
                cost += Step(parts, ref x, rates, prices, order, exposure, firstStep + at, dt);
            }

            _groups.Unchecked(j) = x;
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T StepByStep(int firstStep, ReadOnlySpan<int> decisions)
    {
        var (parts, count, dt, centred) = (_model.Parts, _groups.Length, T.All(_model.Step), _proposal.IsCentred);
        Span<Shares<T>> groups = _groups.Span;
        Span<T> sources = _sources.Slice(0, groups.Length);
        T cost = default;
        for (int at = 0, row = 0; at < decisions.Length; at++, row += count)
        {
            if (TShape.Has(parts, Parts.Hospital))
            {
                cost += T.All(_model.Wards!.Price) * _model.Wards.Overflow<T>(groups);
            }

            for (int j = 0; j < groups.Length; j++)
            {
                T lockdown = TShape.Has(parts, Parts.Contacts)
                    ? OrderOf(centred, decisions[at], row, j, count).LockdownInEffect
                    : default;
                sources[j] = Dynamics<T, TShape>.AfterLockdown(parts, _rates.Unchecked(j), lockdown, groups[j].Infected);
            }

            for (int j = 0; j < groups.Length; j++)
            {
                T exposure = _model.Mixing is { } mixing ? mixing.Exposure<T>(j, sources) : sources[j];
                var order = OrderOf(centred, decisions[at], row, j, count);
                _burdens.Unchecked(row + j) = Dynamics<T, TShape>.Burden(parts, groups[j]);
                cost += Step(
                    parts, ref groups[j], _rates.Unchecked(j), _prices.Unchecked(j), order, exposure, firstStep + at, dt);
            }
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Order OrderOf(bool centred, int decision, nint row, nint j, nint count)
    {
        T vaccination = _deviations.Unchecked(j) * _normals.Unchecked(2 * row + j);
        T lockdown = _deviations.Unchecked(count + j) * _normals.Unchecked(2 * row + count + j);
        T charge = default;
        if (centred)
        {
            nint padded = (count + Doubles.Count - 1) & -Doubles.Count, at = 2 * padded * decision + j;
            charge = T.Broadcast(_proposal.Tilt.Unchecked(at + padded)) * lockdown;
            charge = T.MultiplyAdd(T.Broadcast(_proposal.Tilt.Unchecked(at)), vaccination, charge);
            vaccination += T.Broadcast(_proposal.Centre.Unchecked(at));
            lockdown += T.Broadcast(_proposal.Centre.Unchecked(at + padded));
        }

        var order = new Order { Vaccination = vaccination, Lockdown = lockdown, Charge = charge, TransmissionFactor = T.All(1) };
        (order.VaccinationInEffect, order.LockdownInEffect) = (vaccination, lockdown);
        if (TShape.IsExtended && _luck.Length > 0)
        {
            order.VaccinationInEffect *= _luck.Unchecked(3 * row + j);
            order.LockdownInEffect *= _luck.Unchecked(3 * row + count + j);
            order.TransmissionFactor = _luck.Unchecked(3 * row + 2 * count + j);
        }

        return order;
    }

    /// <summary>Steps one group on, and returns its cost a day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Step(
        Parts parts, ref Shares<T> x, in Rates<T> rates, in Prices<T> prices, in Order order, T exposure, int step, T dt)
    {
        T cost = Costs<T>.Loss(prices, x) + order.Charge;
        if (TShape.Has(parts, Parts.Prices))
        {
            cost += Costs<T>.Doses(prices, order.Vaccination, Dynamics<T, TShape>.Recipients(parts, x, rates))
                + Costs<T>.Closure(prices, order.Lockdown);
        }

        double season = TShape.Has(parts, Parts.TimeVarying) ? _model.Season[step] : 1;
        T force = Dynamics<T, TShape>.Force(
            parts, rates, order.LockdownInEffect, season, TShape.IsExtended ? exposure * order.TransmissionFactor : exposure);
        Dynamics<T, TShape>.Step(parts, ref x, rates, force, order.VaccinationInEffect, order.LockdownInEffect, dt);
        return cost;
    }

    /// <summary>One group's orders in one step, what luck makes of them, and the tilt on their noise.</summary>
    private struct Order
    {
        public T Vaccination, Lockdown, VaccinationInEffect, LockdownInEffect, TransmissionFactor, Charge;
    }
}
