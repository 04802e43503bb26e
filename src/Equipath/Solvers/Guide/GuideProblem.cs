using Equipath.Epidemic;
using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The noise-free objective from the present state as a function of the schedule, with its gradient and its box.
/// </summary>
internal sealed class GuideProblem
{
    /// <summary>
    /// The cost of an epidemic is about exponential in the orders, so its curvature in one is about its slope times the days
    /// over which orders act together. These are the days for a rate, and their like for a strictness.
    /// </summary>
    private const double ReachOfRates = 10, ReachOfStrictness = 3;

    private readonly Forecast _forecast;
    private readonly Adjoint _adjoint;
    private readonly UnfairnessTerm _unfairness;
    private readonly OverflowTerm? _overflow;
    private readonly OrderTable _fullCeilings;

    public GuideProblem(Model model, double eta, Crew crew)
    {
        (Model, Eta) = (model, eta);
        _forecast = new Forecast(model, crew);
        _adjoint = new Adjoint(_forecast, crew);
        _unfairness = new UnfairnessTerm(_forecast, _adjoint.BurdenPrices, crew);
        _overflow = model.Has(Parts.Hospital) ? new OverflowTerm(_forecast, model.Wards!, _adjoint.InfectedPrices) : null;
        Supply = model.Limits.RationsDoses ? new SupplyTerm(_forecast, _adjoint) : null;
        _fullCeilings = new OrderTable(model);
        double[] mostVaccination = MostUsefulVaccination(model);
        for (int decision = 0; decision < model.Decisions; decision++)
        {
            model.Limits.MaxLockdown.CopyTo(_fullCeilings.Lockdown(decision));
            if (decision * model.StepsPerDecision >= model.Limits.FirstVaccineStep)
            {
                mostVaccination.CopyTo(_fullCeilings.Vaccination(decision));
            }
        }

        Ceilings = Supply is null ? _fullCeilings : new OrderTable(model);
    }

    public Model Model { get; }

    public double Eta { get; }

    /// <summary>The decision now due. Earlier rows of any table are ignored.</summary>
    public int Decision { get; private set; }

    /// <summary>The highest each order may be. The lowest is 0.</summary>
    public OrderTable Ceilings { get; }

    public SupplyTerm? Supply { get; }

    public Softness Softness { get; set; }

    public bool HasCorners =>
        _overflow is not null || (Eta > 0 && Model.Judge.Measure.HasCorners && Model.Judge.Population.Count > 1);

    public void StartFrom(State state)
    {
        Decision = state.Step / Model.StepsPerDecision;
        _forecast.StartFrom(state);
        if (Supply is not null)
        {
            Ceilings.CopyFrom(_fullCeilings, Decision);
            Supply.StartFrom(state, Ceilings);
        }
    }

    /// <summary>
    /// An order that reaches all who escape infection in a step gains nothing by being larger, and that corner would stall the
    /// descent. The ceiling stays just short of it.
    /// </summary>
    private static double[] MostUsefulVaccination(Model model)
    {
        Scalar[] infectious = Array.ConvertAll(model.Start, x => x.Infected + x.Exposed);
        return [.. model.Limits.MaxVaccination.Select((most, j) =>
        {
            double force = model.Rates[j].Transmission * (model.Mixing?.Exposure<Scalar>(j, infectious) ?? infectious[j]);
            return Math.Min(most, Math.Max(0.5, 0.9999 - 1.5 * force) / (model.Rates[j].Efficacy * model.Step));
        })];
    }

    /// <summary>What is minimised: the objective with its corners rounded off, plus the penalty on doses.</summary>
    public double Value(OrderTable orders) => _forecast.Follow(orders)
        + (Eta > 0 ? Eta * _unfairness.Smooth(Softness, Eta) : 0)
        + (_overflow?.Score(Softness.Relative) ?? 0)
        + (Supply?.Score(orders) ?? 0);

    /// <summary>The gradient of the last <see cref="Value"/>.</summary>
    public void Gradient(OrderTable orders, OrderTable gradient) => _adjoint.Differentiate(orders, gradient);

    /// <summary>The same as if doses were unlimited.</summary>
    public void GradientWithoutSupply(OrderTable orders, OrderTable gradient)
    {
        Array.Clear(_adjoint.DosePrices);
        _adjoint.GroupDosePrices.Span.Clear();
        Gradient(orders, gradient);
    }

    /// <summary>Cost and unfairness from now on, with nothing rounded off and no regard to the supply.</summary>
    public (double Cost, double Unfairness) Exact(OrderTable orders) =>
        (_forecast.Follow(orders) + (_overflow?.Score(0) ?? 0), _unfairness.Exact());

    /// <summary>The mean burden of the people over the last forecast.</summary>
    public double TypicalBurden()
    {
        Doubles sum = default;
        for (int at = _forecast.FirstStep * _forecast.Width; at < _forecast.Burdens.Length; at++)
        {
            sum += _forecast.People[at % _forecast.Width] * Doubles.Abs(_forecast.Burdens[at]);
        }

        return Math.Max(Doubles.Sum(sum) / Model.TotalPopulation / (Model.Steps + 1 - _forecast.FirstStep), 1e-100);
    }

    /// <summary>Fills one over a rough curvature of the objective in each order, which puts all orders on one scale.</summary>
    public void EstimateGive(OrderTable orders, OrderTable gradient, OrderTable give)
    {
        int width = _forecast.Width;
        var reachOfLockdown = Doubles.All(Model.Has(Parts.Contacts) ? ReachOfStrictness : ReachOfRates);
        for (int decision = Decision; decision < Model.Decisions; decision++)
        {
            int step = decision * Model.StepsPerDecision;
            var days = Doubles.All((Model.EndOfHold(step) - step) * Model.Step);
            for (int v = 0, at = 2 * decision * width; v < width; v++, at++)
            {
                ref readonly var prices = ref _forecast.Prices[v];
                Doubles scarcity = Doubles.All(_adjoint.DosePrices[step]) + _adjoint.GroupDosePrices[v];
                Doubles recipients = Model.Has(Parts.Prices | Parts.Supply) ? _forecast.Recipients[step * width + v] : default;
                Doubles dose = recipients * (prices.Dose + _forecast.People[v] * scarcity);
                Set(at, prices.Vaccination * days, dose * days, Doubles.All(ReachOfRates));
                Set(at + width, prices.Lockdown * days, prices.Closure * days, reachOfLockdown);
            }
        }

        void Set(int at, Doubles quadratic, Doubles linear, Doubles reach)
        {
            Doubles benefit = Doubles.Abs(gradient.Vectors[at] - quadratic * orders.Vectors[at] - linear);
            Doubles curvature = quadratic + reach * Doubles.Max(benefit, linear);
            give.Vectors[at] = Doubles.IfLess(default, curvature, Doubles.All(1) / curvature, default);
        }
    }
}
