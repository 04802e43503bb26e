using Equipath.Epidemic;
using Equipath.Models;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The limits on doses as an augmented Lagrangian: each limit puts a price on the doses that it counts, and the price moves
/// until they fit. There is a limit for each step's doses, for the stock before each delivery and at the horizon, and for
/// each group's uptake, stored in that order.
/// </summary>
internal sealed class SupplyTerm
{
    /// <summary>What is this close to its limit counts as used up.</summary>
    private const double Spent = 1 - 1e-7;

    private readonly ForwardPass _forward;
    private readonly Adjoint _adjoint;
    private readonly Model _model;
    private readonly TimeGrid _grid;
    private readonly double[] _allowed;
    private readonly double[] _used;
    private readonly double[] _prices;

    /// <summary>The weight of each limit's quadratic penalty.</summary>
    private readonly double[] _penaltyWeights;
    private readonly Aligned<Doubles> _groupDoses;

    public SupplyTerm(ForwardPass forward, Adjoint adjoint)
    {
        _forward = forward;
        _adjoint = adjoint;
        _model = forward.Model;
        _grid = forward.Grid;
        Multipliers = new double[FirstUptake + _model.Groups];
        _allowed = new double[Multipliers.Length];
        _used = new double[Multipliers.Length];
        _prices = new double[Multipliers.Length];
        _penaltyWeights = new double[Multipliers.Length];
        _groupDoses = new(forward.Width);
    }

    /// <summary>What one more dose under each limit would save, as far as is known.</summary>
    public double[] Multipliers { get; }

    private int FirstStock => _grid.OrderedSteps;

    private int FirstUptake => 2 * _grid.OrderedSteps;

    /// <summary>Sets what is left under each limit, and forbids the orders for which nothing is.</summary>
    public void StartFrom(State state, OrderTable ceilings)
    {
        Limits limits = _model.Limits;
        Array.Fill(_allowed, double.PositiveInfinity);
        for (int j = 0; j < _model.Groups; j++)
        {
            double had = state.People(Observable.Doses, j);
            bool spent = had >= limits.MaxDoses[j] * Spent;
            _allowed[FirstUptake + j] = spent ? double.PositiveInfinity : limits.MaxDoses[j] - had;
            for (int decision = state.Step / _model.StepsPerDecision; spent && decision < _model.Decisions; decision++)
            {
                ceilings.Vaccination(decision)[j] = 0;
            }
        }

        double used = state.People(Observable.Doses);
        _allowed.AsSpan(_forward.FirstStep..FirstStock).Fill(limits.DosesPerDay * _grid.OrderedLength);
        for (int step = state.Step; step < _model.Steps; step++)
        {
            if (used >= limits.Supplied[step] * Spent)
            {
                ceilings.Vaccination(step / _model.StepsPerDecision).Clear();
            }
            else if (step == _model.Steps - 1 || limits.Supplied[step + 1] > limits.Supplied[step])
            {
                _allowed[FirstStock + (step + 1) * _grid.Substeps - 1] = limits.Supplied[step] - used;
            }
        }
    }

    /// <summary>Whether a limit puts a price on a group's doses at the start of the forward pass.</summary>
    public bool BindsNow(int group) => _adjoint.DosePrices[_forward.FirstStep] > 0 || _prices[FirstUptake + group] > 0;

    /// <summary>Drops the quadratic penalties, which leaves each limit its multiplier as a plain price.</summary>
    public void ClearPenalties() => Array.Clear(_penaltyWeights);

    /// <summary>
    /// Makes each limit's penalty <paramref name="ratio"/> times as curved as the objective in the same direction.
    /// </summary>
    /// <param name="preconditioner">One over the objective's curvature in each order.</param>
    /// <param name="ratio">Higher settles the prices in fewer rounds, but makes each round harder.</param>
    public void WeighPenalties(OrderTable preconditioner, double ratio)
    {
        // Where the doses of a held order can only fall, the first step's limit is the only one that binds, and must do for all.
        int alone = !_model.Diagram.OrdersAreDoses && _model.Definition.Disease.ImmunityDays is null ? _grid.StepsPerDecision : 1;

        // The doses that a unit price would turn away: for each order, (doses per unit)² / curvature.
        _groupDoses.Span.Clear();
        Doubles hold = Doubles.All(_grid.StepsPerDecision), dt = Doubles.All(_grid.OrderedLength);
        double cumulative = 0;
        for (int step = _forward.FirstStep; step < FirstStock; step++)
        {
            Span<Doubles> flexibility = preconditioner.Row(_grid.DecisionAt[step], Control.Vaccination);
            Doubles sum = default;
            for (int v = 0; v < flexibility.Length; v++)
            {
                Doubles perOrder = Doubles.Max(_forward.DosesPerOrder[step * _forward.Width + v], Doubles.All(1e-3));
                Doubles doses = _forward.People[v] * dt * perOrder, response = doses * doses * flexibility[v] * hold;
                sum += response;
                _groupDoses[v] += response;
            }

            cumulative += Doubles.Sum(sum);
            _penaltyWeights[step] = ratio / Doubles.Sum(sum) * alone;
            _penaltyWeights[FirstStock + step] = ratio / cumulative;
        }

        for (int j = 0; j < _model.Groups; j++)
        {
            _penaltyWeights[FirstUptake + j] = ratio / _groupDoses.Span.AsNumbers()[j];
        }
    }

    /// <summary>The penalty on the orders that the forward pass last followed. Also sets the adjoint's prices.</summary>
    public double Score(OrderTable orders)
    {
        CountDoses(orders);
        double penalty = 0;
        for (int at = 0; at < _allowed.Length; at++)
        {
            _prices[at] = 0;
            if (double.IsFinite(_allowed[at]))
            {
                double excess = _used[at] - _allowed[at], weight = _penaltyWeights[at];
                excess = weight > 0 ? Math.Max(excess, -Multipliers[at] / weight) : excess;
                _prices[at] = Math.Max(0, Multipliers[at] + weight * excess);
                penalty += excess * (Multipliers[at] + weight * excess / 2);
            }
        }

        double ofStock = 0;
        for (int step = FirstStock - 1; step >= _forward.FirstStep; step--)
        {
            ofStock += _prices[FirstStock + step];
            _adjoint.DosePrices[step] = _prices[step] + ofStock;
        }

        _prices.AsSpan(FirstUptake).CopyTo(_adjoint.GroupDosePrices.Span.AsNumbers());
        return penalty;
    }

    /// <summary>Takes the prices of the last score as the multipliers.</summary>
    /// <returns>The violation: what the doses over a limit, or unused under one that has a price, are worth.</returns>
    public double UpdateMultipliers()
    {
        double violation = 0;
        for (int at = 0; at < _prices.Length; at++)
        {
            violation += _prices[at] > 0 ? _prices[at] * Math.Abs(_used[at] - _allowed[at]) : 0;
            Multipliers[at] = _prices[at];
        }

        return violation;
    }

    private void CountDoses(OrderTable orders)
    {
        Span<Doubles> groupDoses = _groupDoses.Span, people = _forward.People.Span;
        groupDoses.Clear();
        var dt = Doubles.All(_grid.OrderedLength);
        double cumulative = 0;
        for (int step = _forward.FirstStep; step < FirstStock; step++)
        {
            Span<Doubles> vaccination = orders.Row(_grid.DecisionAt[step], Control.Vaccination);
            Span<Doubles> perOrder = _forward.DosesPerOrder.Slice(step * people.Length, people.Length);
            Doubles sum = default;
            for (int v = 0; v < people.Length; v++)
            {
                Doubles doses = people[v] * vaccination[v] * perOrder[v] * dt;
                sum += doses;
                groupDoses[v] += doses;
            }

            _used[step] = Doubles.Sum(sum);
            _used[FirstStock + step] = cumulative += _used[step];
        }

        groupDoses.AsNumbers()[.._model.Groups].CopyTo(_used.AsSpan(FirstUptake));
    }
}
