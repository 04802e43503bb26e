using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Solvers;

/// <summary>
/// The limits on doses where orders are numbers of doses, and so are linear. It finds the nearest schedule that keeps them, by
/// putting a price on each decision's doses: an order then falls by that price, times its people, times how readily it moves.
/// </summary>
internal sealed class SupplyProjection(Model model, OrderTable ceilings)
{
    /// <summary>A limit may be passed by this share, which is rounding.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>Runs of decisions that draw on the same stock: the first of each, its doses, and their price.</summary>
    private readonly (int First, double Stock, double Price)[] _runs = new (int, double, double)[model.Decisions];

    /// <summary>The price of a dose at each decision.</summary>
    private readonly double[] _prices = new double[model.Decisions];
    private readonly double[] _daysHeld = [.. Enumerable.Range(0, model.Decisions).Select(model.DaysHeld)];
    private OrderTable _wanted = new(model);
    private OrderTable? _mobility;
    private int _first;
    private double _used;

    /// <summary>Whether a limit put a price on the doses of the decision now due, in the last projection.</summary>
    public bool BindsNow => _prices[_first] > 0;

    /// <summary>The same for any decision to come.</summary>
    public bool Binds => _prices.AsSpan(_first).ContainsAnyExcept(0);

    public void StartFrom(State state)
    {
        _first = state.Step / model.StepsPerDecision;
        _used = state.People(Observable.Doses);
    }

    /// <summary>Moves the doses of a schedule to the nearest that keep the limits and the ceilings.</summary>
    /// <param name="orders">The schedule. It is not written to if it keeps them already.</param>
    /// <param name="mobility">How readily each order moves. By default, in proportion to its size.</param>
    public void Project(OrderTable orders, OrderTable? mobility = null)
    {
        FindPrices(orders, mobility);
        for (int decision = _first; decision < model.Decisions; decision++)
        {
            Span<double> vaccination = orders.Vaccination(decision), highest = ceilings.Vaccination(decision);
            for (int j = 0; j < vaccination.Length; j++)
            {
                double order = Math.Clamp(vaccination[j] - _prices[decision] * Response(decision, j), 0, highest[j]);
                if (order != vaccination[j])
                {
                    vaccination[j] = order;
                }
            }
        }
    }

    /// <summary>Adds the cost of the doses, at some multiple of the last projection's prices, to a gradient.</summary>
    public void AddPrices(OrderTable gradient, double times)
    {
        for (int decision = _first; decision < model.Decisions; decision++)
        {
            Span<double> slopes = gradient.Vaccination(decision);
            for (int j = 0; j < slopes.Length; j++)
            {
                slopes[j] += times * _prices[decision] * model.Population[j] * _daysHeld[decision];
            }
        }
    }

    /// <summary>Sets the prices at which a schedule would keep the limits.</summary>
    public void FindPrices(OrderTable orders, OrderTable? mobility)
    {
        _wanted = orders;
        _mobility = mobility;

        // Stock is carried forwards but never back, so its price can only fall with time. Where it would rise, runs are pooled.
        int runs = 0;
        double supplied = _used;
        for (int first = _first, end; first < model.Decisions; first = end)
        {
            double arrived = Math.Max(supplied, SuppliedBy(first)),
                stock = double.IsFinite(arrived) ? arrived - supplied : arrived;
            for (end = first + 1; end < model.Decisions && SuppliedBy(end) <= arrived; end++)
            {
            }

            _runs[runs] = (first, stock, PriceFor(stock, first, end, model.Limits.DosesPerDay));
            for (; runs > 0 && _runs[runs].Price > _runs[runs - 1].Price; runs--)
            {
                ref var pooled = ref _runs[runs - 1];
                pooled.Stock += _runs[runs].Stock;
                pooled.Price = PriceFor(pooled.Stock, pooled.First, end, model.Limits.DosesPerDay);
            }

            supplied = arrived;
            runs++;
        }

        for (int decision = model.Decisions - 1; decision >= _first; decision--)
        {
            runs -= decision < _runs[runs - 1].First ? 1 : 0;
            double ofDay =
                PriceFor(model.Limits.DosesPerDay * _daysHeld[decision], decision, decision + 1, double.PositiveInfinity);
            _prices[decision] = Math.Max(_runs[runs - 1].Price, ofDay);
        }
    }

    private double SuppliedBy(int decision) => model.Limits.Supplied[decision * model.StepsPerDecision];

    /// <summary>How far an order falls for a unit of price.</summary>
    private double Response(int decision, int j) => _mobility is null
        ? Math.Max(_wanted.Vaccination(decision)[j], 0)
        : _mobility.Vaccination(decision)[j] * model.Population[j] * _daysHeld[decision];

    /// <summary>
    /// The lowest price at which some decisions take no more than these doses: Newton's method, kept in a bracket.
    /// </summary>
    private double PriceFor(double doses, int first, int end, double mostPerDay)
    {
        double low = 0, high = double.PositiveInfinity, price = 0;
        for (int round = 0; round < 200 && double.IsFinite(doses); round++)
        {
            var (taken, slope, clearing) = Demand(price, first, end, mostPerDay);
            double excess = taken - doses;
            if (excess <= Tolerance * doses && (price == 0 || excess >= -Tolerance * doses))
            {
                return price;
            }

            (low, high) = excess > 0 ? (price, Math.Min(high, clearing * (1 + Tolerance))) : (low, price);
            price += excess / slope;
            price = price > low && price < high ? price : low > 0 ? Math.Sqrt(low * high) : high / 16;
            if (!(high - low > Tolerance * high))
            {
                break;
            }
        }

        return double.IsFinite(high) ? high : 0;
    }

    /// <summary>The doses taken at a price, how fast they fall with it, and the price at which none would be.</summary>
    private (double Doses, double Slope, double Clearing) Demand(double price, int first, int end, double mostPerDay)
    {
        double doses = 0, slope = 0, clearing = 0;
        for (int decision = first; decision < end; decision++)
        {
            Span<double> wanted = _wanted.Vaccination(decision), highest = ceilings.Vaccination(decision);
            double perDay = 0, falls = 0;
            for (int j = 0; j < wanted.Length; j++)
            {
                if (wanted[j] > 0 && Response(decision, j) is > 0 and var response)
                {
                    double order = wanted[j] - price * response;
                    perDay += model.Population[j] * Math.Clamp(order, 0, highest[j]);
                    falls += order > 0 && order <= highest[j] ? model.Population[j] * response : 0;
                    clearing = Math.Max(clearing, wanted[j] / response);
                }
            }

            doses += Math.Min(perDay, mostPerDay) * _daysHeld[decision];
            slope += perDay <= mostPerDay ? falls * _daysHeld[decision] : 0;
        }

        return (doses, slope, clearing);
    }
}
