using System.Runtime.CompilerServices;
using Equipath.Epidemic;
using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Sampling;

/// <summary>One sampled path in each lane, stepped together, with what each has cost so far.</summary>
internal sealed class PathBatch<T, TShape>
    where T : unmanaged, ILanes<T>
    where TShape : struct, IShape
{
    /// <summary>Smaller shares count as none, which keeps a vanishing epidemic out of slow denormal arithmetic.</summary>
    private const double Vanished = 1e-22;

    private const int StepsBetweenFlushes = 16;

    private readonly Model _model;
    private readonly Formula<T>? _unfairness;
    private readonly T _eta;
    private readonly Shares<T>[] _groups;
    private readonly Rates<T>[] _rates;
    private readonly Prices<T>[] _prices;
    private readonly T[] _sources, _burdens, _members;
    private T _costPerDay;

    /// <param name="model">The model.</param>
    /// <param name="eta">The weight of unfairness.</param>
    /// <param name="rates">Each group's rates in each lane; the caller may change them between batches.</param>
    public PathBatch(Model model, double eta, Rates<T>[] rates)
    {
        (_model, _eta, _rates) = (model, T.All(eta), rates);
        _unfairness = eta > 0 ? model.Judge.Measure.For<T>(model.Judge.Population) : null;
        (_groups, _prices) = (new Shares<T>[model.Groups], new Prices<T>[model.Groups]);
        (_sources, _burdens, _members) = (new T[model.Groups], new T[model.Groups], new T[model.Judge.Population.Count]);
        Lanes.Spread<Prices<Scalar>, Prices<T>, T>(model.Prices, _prices);
    }

    public void Restart(State state)
    {
        Lanes.Spread<Shares<Scalar>, Shares<T>, T>(state.Groups, _groups);
        _costPerDay = default;
    }

    /// <summary>Charges for the present state and steps on. The quadratic cost of orders is left to the caller.</summary>
    /// <param name="step">k.</param>
    /// <param name="orders">Every group's V, then every group's L.</param>
    /// <param name="luck">Factors on every group's V, then L, then transmission; empty for none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int step, ReadOnlySpan<T> orders, ReadOnlySpan<T> luck)
    {
        var (model, groups) = (_model, _groups);
        var (parts, count, dt) = (model.Parts, groups.Length, T.All(model.Step));
        ReadOnlySpan<T> vaccinations = orders[..count], lockdowns = orders.Slice(count, count);
        ReadOnlySpan<Rates<T>> rates = _rates.AsSpan(0, count);
        ReadOnlySpan<Prices<T>> prices = _prices.AsSpan(0, count);
        Span<T> burdens = _burdens.AsSpan(0, count);
        bool lucky = TShape.IsExtended && !luck.IsEmpty;
        double season = TShape.Has(parts, Parts.TimeVarying) ? model.Season[step] : 1;
        T cost = TShape.Has(parts, Parts.Hospital) ? T.All(model.Wards!.Price) * model.Wards.Overflow<T>(groups) : default;
        for (int j = 0; TShape.Has(parts, Parts.Mixing) && j < count; j++)
        {
            T lockdown = lucky ? lockdowns[j] * luck[count + j] : lockdowns[j];
            _sources[j] = Dynamics<T, TShape>.AfterLockdown(parts, rates[j], lockdown, groups[j].Infected);
        }

        for (int j = 0; j < groups.Length; j++)
        {
            ref var x = ref groups[j];
            ref readonly var rate = ref rates[j];
            T vaccination = vaccinations[j], lockdown = lockdowns[j];
            burdens[j] = Dynamics<T, TShape>.Burden(parts, x);
            cost += Costs<T>.Loss(prices[j], x);
            if (TShape.Has(parts, Parts.Prices))
            {
                cost += Costs<T>.Doses(prices[j], vaccination, Dynamics<T, TShape>.Recipients(parts, x, rate))
                    + Costs<T>.Closure(prices[j], lockdown);
            }

            if (lucky)
            {
                vaccination *= luck[j];
                lockdown *= luck[count + j];
            }

            T exposure = TShape.Has(parts, Parts.Mixing)
                ? model.Mixing!.Exposure<T>(j, _sources)
                : Dynamics<T, TShape>.AfterLockdown(parts, rate, lockdown, x.Infected);
            T force = Dynamics<T, TShape>.Force(parts, rate, lockdown, season, lucky ? exposure * luck[2 * count + j] : exposure);
            Dynamics<T, TShape>.Step(parts, ref x, rate, force, vaccination, lockdown, dt);
        }

        _costPerDay += cost;
        if (_unfairness is { } unfairness)
        {
            _costPerDay += _eta * unfairness.Penalty(model.Judge.Gather<T>(burdens, _members));
        }

        if (step % StepsBetweenFlushes == 0)
        {
            Flush();
        }
    }

    /// <summary>Each path's whole cost, with what is charged at the horizon.</summary>
    public T Finish()
    {
        T cost = _costPerDay * T.All(_model.Step);
        for (int j = 0; j < _groups.Length; j++)
        {
            _burdens[j] = Dynamics<T, TShape>.Burden(_model.Parts, _groups[j]);
            cost += Costs<T>.Loss(_prices[j], _groups[j]) + Costs<T>.Lives(_prices[j], _groups[j], T.All(_model.Start[j].Deceased));
        }

        return _unfairness is null ? cost : cost + _eta * _unfairness.Penalty(_model.Judge.Gather<T>(_burdens, _members));
    }

    private void Flush()
    {
        T vanished = T.All(Vanished);
        foreach (ref var x in _groups.AsSpan())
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
}
