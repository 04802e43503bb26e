using System.Runtime.InteropServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The limits on doses as an augmented Lagrangian: each limit puts a price on the doses that it counts, and the price moves
/// until they fit. There is a limit for each step's doses, for the stock before each delivery and at the horizon, and for
/// each group's uptake, stored in that order.
/// </summary>
internal sealed class SupplyTerm
{
    private readonly Forecast _forecast;
    private readonly Adjoint _adjoint;
    private readonly Model _model;
    private readonly double[] _allowed, _used, _stiffness, _prices;
    private readonly Aligned<Doubles> _groupDoses;

    public SupplyTerm(Forecast forecast, Adjoint adjoint)
    {
        (_forecast, _adjoint, _model) = (forecast, adjoint, forecast.Model);
        int count = 2 * _model.Steps + _model.Groups;
        (_allowed, _used, _stiffness, _prices) = (new double[count], new double[count], new double[count], new double[count]);
        (Multipliers, _groupDoses) = (new double[count], new(forecast.Width));
    }

    /// <summary>What one more dose under each limit would save, as far as is known.</summary>
    public double[] Multipliers { get; }

    /// <summary>What one more dose on every day would save.</summary>
    public double ValueOfDailyDose => Multipliers.Take(_model.Steps).Sum() * _model.Step;

    private int FirstStock => _model.Steps;

    private int FirstUptake => 2 * _model.Steps;

    /// <summary>Sets what is left under each limit, and forbids the orders for which nothing is.</summary>
    public void StartFrom(State state, OrderTable ceilings)
    {
        var (limits, steps) = (_model.Limits, _model.Steps);
        Array.Fill(_allowed, double.PositiveInfinity);
        double used = 0;
        for (int j = 0; j < _model.Groups; j++)
        {
            used += state.Doses[j];
            bool spent = state.Doses[j] >= limits.MaxDoses[j] * (1 - 1e-7);
            _allowed[FirstUptake + j] = spent ? double.PositiveInfinity : limits.MaxDoses[j] - state.Doses[j];
            for (int decision = state.Step / _model.StepsPerDecision; spent && decision < _model.Decisions; decision++)
            {
                ceilings.Vaccination(decision)[j] = 0;
            }
        }

        for (int step = state.Step; step < steps; step++)
        {
            _allowed[step] = limits.DosesPerDay * _model.Step;
            if (used >= limits.Supplied[step] * (1 - 1e-7))
            {
                ceilings.Vaccination(step / _model.StepsPerDecision).Clear();
            }
            else if (step == steps - 1 || limits.Supplied[step + 1] > limits.Supplied[step])
            {
                _allowed[FirstStock + step] = limits.Supplied[step] - used;
            }
        }
    }

    /// <summary>Whether a limit puts a price on a group's doses at a step.</summary>
    public bool Binds(int step, int group) => _adjoint.DosePrices[step] > 0 || _prices[FirstUptake + group] > 0;

    /// <summary>Forgets the stiffness, which leaves each limit its multiplier as a plain price.</summary>
    public void Slacken() => Array.Clear(_stiffness);

    /// <summary>
    /// Makes each limit's penalty <paramref name="ratio"/> times as stiff as the objective is along the same direction.
    /// </summary>
    /// <param name="give">One over the objective's curvature in each order.</param>
    /// <param name="ratio">Higher settles the prices in fewer rounds, but makes each round harder.</param>
    public void Stiffen(OrderTable give, double ratio)
    {
        // The doses that a unit price would turn away: for each order, (doses per unit)² / curvature.
        _groupDoses.Span.Clear();
        double cumulative = 0;
        for (int step = _forecast.FirstStep; step < _model.Steps; step++)
        {
            Doubles sum = default, hold = Doubles.All(_model.StepsPerDecision);
            for (int v = 0; v < _forecast.Width; v++)
            {
                Doubles doses = _forecast.People[v] * Doubles.All(_model.Step)
                    * Doubles.Max(_forecast.Recipients[step * _forecast.Width + v], Doubles.All(1e-3));
                Doubles response = doses * doses * give.Vectors[_forecast.RowOf[step] + v] * hold;
                sum += response;
                _groupDoses[v] += response;
            }

            cumulative += Doubles.Sum(sum);
            _stiffness[step] = ratio / Doubles.Sum(sum) * (_model.Has(Parts.Waning) ? 1 : _model.StepsPerDecision);
            _stiffness[FirstStock + step] = ratio / cumulative;
        }

        for (int j = 0; j < _model.Groups; j++)
        {
            _stiffness[FirstUptake + j] = ratio / MemoryMarshal.Cast<Doubles, double>(_groupDoses.Span)[j];
        }
    }

    /// <summary>The penalty on the orders that the forecast last followed. Also sets the adjoint's prices.</summary>
    public double Score(OrderTable orders)
    {
        CountDoses(orders);
        double penalty = 0;
        for (int at = 0; at < _allowed.Length; at++)
        {
            _prices[at] = 0;
            if (double.IsFinite(_allowed[at]))
            {
                double excess = _used[at] - _allowed[at];
                excess = _stiffness[at] > 0 ? Math.Max(excess, -Multipliers[at] / _stiffness[at]) : excess;
                _prices[at] = Math.Max(0, Multipliers[at] + _stiffness[at] * excess);
                penalty += excess * (Multipliers[at] + _stiffness[at] * excess / 2);
            }
        }

        double ofStock = 0;
        for (int step = _model.Steps - 1; step >= _forecast.FirstStep; step--)
        {
            ofStock += _prices[FirstStock + step];
            _adjoint.DosePrices[step] = _prices[step] + ofStock;
        }

        _prices.AsSpan(FirstUptake).CopyTo(MemoryMarshal.Cast<Doubles, double>(_adjoint.GroupDosePrices.Span));
        return penalty;
    }

    /// <summary>Takes the prices of the last score as the multipliers.</summary>
    /// <returns>What the doses over a limit, or unused under one that has a price, are worth.</returns>
    public double Reprice()
    {
        double misfit = 0;
        for (int at = 0; at < _prices.Length; at++)
        {
            misfit += _prices[at] > 0 ? _prices[at] * Math.Abs(_used[at] - _allowed[at]) : 0;
            Multipliers[at] = _prices[at];
        }

        return misfit;
    }

    private void CountDoses(OrderTable orders)
    {
        _groupDoses.Span.Clear();
        var (width, dt) = (_forecast.Width, Doubles.All(_model.Step));
        double cumulative = 0;
        for (int step = _forecast.FirstStep; step < _model.Steps; step++)
        {
            Doubles sum = default;
            for (int v = 0; v < width; v++)
            {
                Doubles doses = _forecast.People[v] * orders.Vectors[_forecast.RowOf[step] + v]
                    * _forecast.Recipients[step * width + v] * dt;
                sum += doses;
                _groupDoses[v] += doses;
            }

            _used[step] = Doubles.Sum(sum);
            _used[FirstStock + step] = cumulative += _used[step];
        }

        MemoryMarshal.Cast<Doubles, double>(_groupDoses.Span)[.._model.Groups].CopyTo(_used.AsSpan(FirstUptake));
    }
}
