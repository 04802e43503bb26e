using System.Runtime.CompilerServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The exact gradient of a forecast's objective: <see cref="Dynamics{T, TShape}"/> run backwards. A costate is what one more
/// unit of a share costs from then on, and a flow is worth the costate of where it goes less that of where it comes from.
/// </summary>
internal sealed class Adjoint
{
    private readonly Forecast _forecast;
    private readonly Coupling? _coupling;
    private readonly Sweeps _sweeps;
    private readonly Aligned<Shares<Doubles>> _costates;
    private readonly Aligned<Doubles> _sourceWorths;
    private OrderTable _orders, _gradient;

    public Adjoint(Forecast forecast, Crew crew)
    {
        _forecast = forecast;
        _orders = _gradient = new OrderTable(forecast.Model);
        _coupling = forecast.Model.Mixing is { } mixing ? new Coupling(mixing.Transposed()) : null;
        (_costates, _sourceWorths) = (new(forecast.Width), new(forecast.Width));
        BurdenPrices = forecast.NewPath();
        InfectedPrices = forecast.Model.Has(Parts.Hospital) ? forecast.NewPath() : default;
        (DosePrices, GroupDosePrices) = (new double[forecast.Model.Steps], new(forecast.Width));
        _sweeps = Plain.Covers(forecast.Parts) ? new(forecast, crew, Sweep<Plain>) : new(forecast, crew, Sweep<Extended>);
    }

    /// <summary>What the penalty on unfairness adds for a unit of burden, by step and group. The caller fills it.</summary>
    public Aligned<Doubles> BurdenPrices { get; }

    /// <summary>What hospital overflow adds for a unit of I, by step and group. The caller fills it.</summary>
    public Aligned<Doubles> InfectedPrices { get; }

    /// <summary>What the shared supply adds for a dose at each step. The caller fills it.</summary>
    public double[] DosePrices { get; }

    /// <summary>What its ceiling on uptake adds for a dose in each group. The caller fills it.</summary>
    public Aligned<Doubles> GroupDosePrices { get; }

    /// <summary>Fills the gradient for the orders that the forecast last followed.</summary>
    public void Differentiate(OrderTable orders, OrderTable gradient)
    {
        (_orders, _gradient) = (orders, gradient);
        var model = _forecast.Model;
        gradient.From(_forecast.FirstStep / model.StepsPerDecision).Clear();
        for (int v = 0; v < _costates.Length; v++)
        {
            ref readonly var prices = ref _forecast.Prices[v];
            _costates[v] = new() { Infected = prices.Output, Deceased = prices.Output + prices.Life };
            AddBurden<Extended>(_forecast.Parts, ref _costates[v], BurdenPrices[model.Steps * _forecast.Width + v]);
        }

        _sweeps.Backward();
    }

    /// <summary>
    /// Takes some vectors of groups back through some steps, then publishes what exposure costs them in the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep<TShape>(int fromVector, int toVector, int fromStep, int toStep)
        where TShape : struct, IShape
    {
        var path = _forecast;
        var (parts, width, dt, rowOf, one) = (path.Parts, path.Width, Doubles.All(path.Model.Step), path.RowOf, Doubles.All(1));
        Span<Doubles> orders = _orders.Vectors.Span, gradient = _gradient.Vectors.Slice(0, orders.Length);
        Span<Doubles> burdenPrices = BurdenPrices.Span;
        bool mixes = TShape.Has(parts, Parts.Mixing);
        if (mixes && fromStep < toStep)
        {
            _coupling!.Multiply(fromStep, fromVector, _sourceWorths.Slice(fromVector, toVector - fromVector));
        }

        // With mixing, one turn more reaches the step before, and stops once it has published.
        int lastStep = mixes && fromStep > path.FirstStep ? fromStep - 1 : fromStep;
        for (int v = fromVector; v < toVector; v++)
        {
            ref readonly var rates = ref path.Rates[v];
            ref readonly var prices = ref path.Prices[v];
            var price = _costates[v];
            for (int step = toStep - 1, at = step * width + v; step >= lastStep; step--, at -= width)
            {
                int row = rowOf[step] + v;
                Doubles vaccination = orders[row], lockdown = orders[row + width];
                Doubles susceptible = path.Susceptible[at], infected = path.Infected[at];
                double season = TShape.Has(parts, Parts.TimeVarying) ? path.Model.Season[step] : 1;
                Doubles exposure = mixes
                    ? path.Exposures[at]
                    : Dynamics<Doubles, TShape>.AfterLockdown(parts, rates, lockdown, infected);
                Doubles perExposure = Dynamics<Doubles, TShape>.Force(parts, rates, lockdown, season, one);
                Doubles force = perExposure * exposure;
                Doubles immunising = Dynamics<Doubles, TShape>.Immunising(parts, rates, vaccination, dt);

                // What each flow is worth. Where vaccination takes all who escape infection, it shrinks as infection grows.
                Doubles recovered = TShape.Has(parts, Parts.Waning) ? price.Recovered : default;
                Doubles ofImmunising = recovered - price.Susceptible, ofRemoval = recovered - price.Infected;
                Doubles ofEntry = TShape.Has(parts, Parts.Latency) ? price.Exposed : price.Infected;
                Doubles room = one - force;
                Doubles ofInfection = (TShape.Has(parts, Parts.BurdenOfInfections) ? ofEntry + price.Infections : ofEntry)
                    - Doubles.IfLess(room, immunising, recovered, price.Susceptible);
                Doubles ofForce = TShape.IsExtended
                    ? Doubles.IfLess(one, force, default, ofInfection * susceptible)
                    : ofInfection * susceptible;
                if (step < fromStep)
                {
                    _coupling!.Sources(step)[v] = ofForce * perExposure;
                    break;
                }

                Doubles ofSource = mixes ? _sourceWorths[v] : ofForce * perExposure;
                Doubles perVaccination = Dynamics<Doubles, TShape>.Immunising(parts, rates, susceptible, dt);
                Doubles byVaccination = prices.Vaccination * vaccination * dt
                    + Doubles.IfLess(room, immunising, default, ofImmunising * perVaccination);
                Doubles byLockdown = prices.Lockdown * lockdown * dt;
                if (TShape.Has(parts, Parts.Contacts))
                {
                    // Lockdown cuts both what a group catches and what it passes on.
                    Doubles openForce = Dynamics<Doubles, TShape>.Force(parts, rates, default, season, exposure);
                    byLockdown -= rates.Compliance * (ofForce * openForce + ofSource * infected);
                }
                else
                {
                    byLockdown += ofRemoval * infected * dt;
                }

                if (TShape.Has(parts, Parts.Latency))
                {
                    price.Exposed += rates.Onset * (price.Infected - price.Exposed);
                }

                if (TShape.Has(parts, Parts.Waning))
                {
                    price.Recovered += rates.Waning * (price.Susceptible - price.Recovered);
                }

                Doubles loss = prices.Output * dt;
                price.Susceptible += ofInfection * (TShape.IsExtended ? Doubles.Min(force, one) : force)
                    + ofImmunising * Doubles.IfLess(room, immunising, one, immunising);
                price.Infected = price.Infected + loss + rates.Mortality * (price.Deceased - price.Infected)
                    + ofRemoval * Dynamics<Doubles, TShape>.Removal(parts, rates, lockdown, dt)
                    + Dynamics<Doubles, TShape>.AfterLockdown(parts, rates, lockdown, ofSource);
                price.Deceased += loss;
                AddBurden<TShape>(parts, ref price, burdenPrices[at]);
                if (TShape.Has(parts, Parts.Hospital))
                {
                    price.Infected += InfectedPrices[at];
                }

                if (TShape.Has(parts, Parts.Prices | Parts.Supply))
                {
                    Doubles dose = (prices.Dose + path.People[v] * (Doubles.All(DosePrices[step]) + GroupDosePrices[v])) * dt;
                    byVaccination += dose * path.Recipients[at];
                    byLockdown += prices.Closure * dt;
                    price.Susceptible += dose * vaccination * (one - rates.Waste);
                    price.Deceased -= dose * vaccination * rates.Waste;
                }

                gradient[row] += byVaccination;
                gradient[row + width] += byLockdown;
                if ((step & (Forecast.StepsBetweenFlushes - 1)) == 0)
                {
                    price.Infected = Contain(price.Infected);
                    price.Exposed = Contain(price.Exposed);
                }
            }

            _costates[v] = price;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddBurden<TShape>(Parts parts, ref Shares<Doubles> price, Doubles ofBurden)
        where TShape : struct, IShape
    {
        if (TShape.Has(parts, Parts.BurdenOfInfections))
        {
            price.Infections += ofBurden;
            return;
        }

        price.Deceased += ofBurden;
        if (!TShape.Has(parts, Parts.BurdenOfDeaths))
        {
            price.Infected += ofBurden;
        }
    }

    /// <summary>In a group with no infection, the price of a first case grows without limit over a long horizon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Contain(Doubles price) => Doubles.Min(Doubles.Max(price, Doubles.All(-1e150)), Doubles.All(1e150));
}
