using System.Runtime.CompilerServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The noise-free path of a schedule from the present state, with groups side by side in the lanes. It keeps what the
/// <see cref="Adjoint"/> needs. Paths are indexed [step * width + vector].
/// </summary>
internal sealed class Forecast
{
    /// <summary>How often a vanishing epidemic is set to nothing, before it reaches slow denormal numbers.</summary>
    public const int StepsBetweenFlushes = 32;

    private readonly Aligned<Shares<Doubles>> _start, _now;
    private readonly Aligned<Doubles> _costs, _deceasedOnDayZero;
    private readonly Coupling? _coupling;
    private readonly Sweeps _sweeps;
    private OrderTable _orders;

    public Forecast(Model model, Crew crew)
    {
        (Model, Width, _orders) = (model, Lanes.Needed<Doubles>(model.Groups), new OrderTable(model));

        // Bounded flows keep the optimiser from profiting by a negative share.
        Parts = model.Parts | Parts.Bounded;
        (_start, _now, _costs) = (new(Width), new(Width), new(Width));
        (Rates, Prices, People) = (new(Width), new(Width), new(Width));
        _deceasedOnDayZero = new(Width);
        Lanes.Pack<Rates<Scalar>, Rates<Doubles>>(model.Rates, Rates.Span);
        Lanes.Pack<Prices<Scalar>, Prices<Doubles>>(model.Prices, Prices.Span);
        Lanes.Pack<double, Doubles>(model.Population, People.Span);
        Lanes.Pack<Scalar, Doubles>(Array.ConvertAll(model.Start, x => x.Deceased), _deceasedOnDayZero.Span);
        (Susceptible, Infected, Burdens) = (NewPath(), NewPath(), NewPath());
        Exposures = model.Mixing is null ? default : NewPath();
        Recipients = (Parts & (Parts.Prices | Parts.Supply)) == 0 ? default : NewPath();
        RowOf = [.. Enumerable.Range(0, model.Steps).Select(step => step / model.StepsPerDecision * 2 * Width)];
        _coupling = model.Mixing is { } mixing ? new Coupling(mixing) : null;
        _sweeps = Plain.Covers(Parts) ? new(this, crew, Sweep<Plain>) : new(this, crew, Sweep<Extended>);
    }

    public Model Model { get; }

    public Parts Parts { get; }

    /// <summary>Vectors for all groups.</summary>
    public int Width { get; }

    public int FirstStep { get; private set; }

    public Aligned<Rates<Doubles>> Rates { get; }

    public Aligned<Prices<Doubles>> Prices { get; }

    public Aligned<Doubles> People { get; }

    /// <summary>Where each step's orders start in an <see cref="OrderTable"/>.</summary>
    public int[] RowOf { get; }

    public Aligned<Doubles> Susceptible { get; }

    public Aligned<Doubles> Infected { get; }

    public Aligned<Doubles> Burdens { get; }

    /// <summary>Kept only with mixing.</summary>
    public Aligned<Doubles> Exposures { get; }

    /// <summary>Kept only where doses have a price or a limit.</summary>
    public Aligned<Doubles> Recipients { get; }

    public Aligned<Doubles> NewPath() => new((Model.Steps + 1) * Width);

    public void StartFrom(State state)
    {
        FirstStep = state.Step;
        Lanes.Pack<Shares<Scalar>, Shares<Doubles>>(state.Groups, _start.Span);
    }

    /// <summary>Follows a schedule to the horizon.</summary>
    /// <returns>Its cost from now on, without hospital overflow.</returns>
    public double Follow(OrderTable orders)
    {
        _orders = orders;
        _start.Span.CopyTo(_now.Span);
        _costs.Span.Clear();
        _sweeps.Forward();
        Doubles total = default;
        for (int v = 0; v < Width; v++)
        {
            ref readonly var x = ref _now[v];
            Burdens[Model.Steps * Width + v] = Dynamics<Doubles, Extended>.Burden(Parts, x);
            total += _costs[v] * Doubles.All(Model.Step) + Costs<Doubles>.Loss(Prices[v], x)
                + Costs<Doubles>.Lives(Prices[v], x, _deceasedOnDayZero[v]);
        }

        return Doubles.Sum(total);
    }

    /// <summary>Takes some vectors of groups through some steps, then publishes what they pass on in the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep<TShape>(int fromVector, int toVector, int fromStep, int toStep)
        where TShape : struct, IShape
    {
        var (parts, width, dt, rowOf) = (Parts, Width, Doubles.All(Model.Step), RowOf);
        Span<Doubles> orders = _orders.Vectors.Span, burdens = Burdens.Span;
        Span<Doubles> susceptible = Susceptible.Slice(0, burdens.Length), infected = Infected.Slice(0, burdens.Length);
        bool mixes = TShape.Has(parts, Parts.Mixing);
        if (mixes && fromStep < toStep)
        {
            _coupling!.Multiply(fromStep, fromVector, Exposures.Slice(fromStep * width + fromVector, toVector - fromVector));
        }

        for (int v = fromVector; v < toVector; v++)
        {
            ref readonly var rates = ref Rates[v];
            ref readonly var prices = ref Prices[v];
            var (x, cost) = (_now[v], _costs[v]);
            for (int step = fromStep, at = fromStep * width + v; step < toStep; step++, at += width)
            {
                Doubles vaccination = orders[rowOf[step] + v], lockdown = orders[rowOf[step] + width + v];
                susceptible[at] = x.Susceptible;
                infected[at] = x.Infected;
                burdens[at] = Dynamics<Doubles, TShape>.Burden(parts, x);
                cost += Costs<Doubles>.Loss(prices, x) + Costs<Doubles>.Effort(prices.Vaccination, vaccination)
                    + Costs<Doubles>.Effort(prices.Lockdown, lockdown);
                if (TShape.Has(parts, Parts.Prices | Parts.Supply))
                {
                    Doubles recipients = Recipients[at] = Dynamics<Doubles, TShape>.Recipients(parts, x, rates);
                    cost += Costs<Doubles>.Doses(prices, vaccination, recipients) + Costs<Doubles>.Closure(prices, lockdown);
                }

                double season = TShape.Has(parts, Parts.TimeVarying) ? Model.Season[step] : 1;
                Doubles exposure = mixes
                    ? Exposures[at]
                    : Dynamics<Doubles, TShape>.AfterLockdown(parts, rates, lockdown, x.Infected);
                Doubles force = Dynamics<Doubles, TShape>.Force(parts, rates, lockdown, season, exposure);
                Dynamics<Doubles, TShape>.Step(parts, ref x, rates, force, vaccination, lockdown, dt);
                if ((step & (StepsBetweenFlushes - 1)) == 0)
                {
                    x.Susceptible = Flush(x.Susceptible);
                    x.Infected = Flush(x.Infected);
                    x.Exposed = Flush(x.Exposed);
                }
            }

            (_now[v], _costs[v]) = (x, cost);
            if (mixes && toStep < rowOf.Length)
            {
                Doubles lockdown = orders[rowOf[toStep] + width + v];
                _coupling!.Sources(toStep)[v] = Dynamics<Doubles, TShape>.AfterLockdown(parts, rates, lockdown, x.Infected);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Flush(Doubles share) => Doubles.IfLess(Doubles.Abs(share), Doubles.All(1e-100), default, share);
}
