using System.Runtime.CompilerServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>When a descent stops.</summary>
/// <param name="Tolerance">A gain in the objective that is not worth having.</param>
/// <param name="Patience">How many iterations in a row must gain, together, less than that. At 0 the promise of the next
/// suffices.</param>
/// <param name="MostIterations">Where it gives up.</param>
internal readonly record struct Stopping(double Tolerance, int Patience, int MostIterations);

/// <summary>
/// Minimises a <see cref="GuideProblem"/> within its box by projected L-BFGS. Orders that their own gradient would carry to a
/// bound follow that gradient alone, and the rest take the quasi-Newton step (Bertsekas's two-metric projection).
/// </summary>
internal sealed class Descent
{
    private const int IterationsBetweenRescaling = 12, MostBacktracks = 24;

    private readonly GuideProblem _problem;
    private readonly Curvature _curvature;
    private readonly OrderTable _direction, _free;
    private readonly double[] _recentValues = new double[64];
    private Point _here, _trial;

    public Descent(GuideProblem problem, int memory)
    {
        var model = problem.Model;
        (_problem, _curvature) = (problem, new Curvature(model, memory));
        (_here, _trial) = (new(new(model), new(model)), new(new(model), new(model)));
        (_direction, _free, Give) = (new(model), new(model), new(model));
    }

    /// <summary>The best schedule so far. Write to it to choose where to start.</summary>
    public OrderTable Orders => _here.Orders;

    public OrderTable Gradient => _here.Gradient;

    /// <summary>One over the rough curvature in each order.</summary>
    public OrderTable Give { get; }

    public double Value { get; private set; }

    /// <summary>How many times the objective has been computed.</summary>
    public long Evaluations { get; private set; }

    public void Forget() => _curvature.Forget();

    /// <summary>Brings the schedule within the box, and computes the objective and its gradient there.</summary>
    public void Evaluate()
    {
        Span<Doubles> orders = Orders.From(_problem.Decision), ceilings = _problem.Ceilings.From(_problem.Decision);
        for (int at = 0; at < orders.Length; at++)
        {
            orders[at] = Doubles.Within(ceilings[at], orders[at]);
        }

        Evaluations++;
        Value = _problem.Value(Orders);
        _problem.Gradient(Orders, Gradient);
    }

    public void Rescale() => _problem.EstimateGive(Orders, Gradient, Give);

    /// <summary>Descends from the last evaluation. The problem is left evaluated at the best schedule.</summary>
    /// <returns>Whether it converged.</returns>
    public bool Run(Stopping stopping, CancellationToken cancellation)
    {
        for (int iteration = 0; iteration < stopping.MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            _recentValues[iteration % _recentValues.Length] = Value;
            if (iteration % IterationsBetweenRescaling == IterationsBetweenRescaling - 1)
            {
                Rescale();
            }

            // The rough curvature seldom exceeds the true one, so if even it promises little, the full estimate can be spared.
            if (stopping.Patience == 0 && RoughPromise() * Math.Max(_curvature.Scale, 1) <= stopping.Tolerance)
            {
                return true;
            }

            double promise = Aim() / 2;
            bool slow = iteration >= stopping.Patience
                && _recentValues[(iteration - stopping.Patience) % _recentValues.Length] - Value <= stopping.Tolerance;
            if (promise <= stopping.Tolerance * (slow ? 1 : 1e-6))
            {
                return true;
            }

            if (!Search())
            {
                Value = _problem.Value(Orders);
                if (_curvature.Count == 0)
                {
                    // Not even the gradient leads down: the minimum is found to within rounding, or lies on a corner.
                    return double.IsFinite(Value);
                }

                Forget();
            }
        }

        return false;
    }

    /// <summary>Twice the gain that a step by the rough curvature alone would make.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RoughPromise()
    {
        int decision = _problem.Decision;
        Span<Doubles> orders = Orders.From(decision), gradient = Gradient.From(decision)[..orders.Length];
        Span<Doubles> give = Give.From(decision)[..orders.Length], ceilings = _problem.Ceilings.From(decision)[..orders.Length];
        Doubles promise = default;
        for (int at = 0; at < orders.Length; at++)
        {
            promise += (orders[at] - Doubles.Within(ceilings[at], orders[at] - give[at] * gradient[at])) * gradient[at];
        }

        return Doubles.Sum(promise);
    }

    /// <summary>Sets the direction, which is subtracted from the orders, and returns the gain that its slope promises.</summary>
    private double Aim()
    {
        double scale = Math.Min(_curvature.Scale, 1);
        FindFreeOrders(scale);
        _curvature.Apply(_problem.Decision, _direction.From(_problem.Decision), _free.From(_problem.Decision));
        return SendOthersToBounds(scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindFreeOrders(double scale)
    {
        int decision = _problem.Decision;
        Span<Doubles> direction = _direction.From(decision), free = _free.From(decision)[..direction.Length];
        Span<Doubles> orders = Orders.From(decision)[..direction.Length], gradient = Gradient.From(decision)[..direction.Length];
        Span<Doubles> give = Give.From(decision)[..direction.Length];
        Span<Doubles> ceilings = _problem.Ceilings.From(decision)[..direction.Length];
        var times = Doubles.All(-scale);
        for (int at = 0; at < direction.Length; at++)
        {
            Doubles slope = gradient[at], landing = Doubles.MultiplyAdd(times * give[at], slope, orders[at]);
            Doubles margin = Doubles.Min(landing, ceilings[at] - landing);
            free[at] = Doubles.IfLess(default, margin, give[at], default);
            direction[at] = Doubles.IfLess(default, margin, slope, default);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double SendOthersToBounds(double scale)
    {
        int decision = _problem.Decision;
        Span<Doubles> direction = _direction.From(decision), free = _free.From(decision)[..direction.Length];
        Span<Doubles> orders = Orders.From(decision)[..direction.Length], gradient = Gradient.From(decision)[..direction.Length];
        Span<Doubles> give = Give.From(decision)[..direction.Length];
        Span<Doubles> ceilings = _problem.Ceilings.From(decision)[..direction.Length];
        Doubles times = Doubles.All(-scale), promise = default;
        for (int at = 0; at < direction.Length; at++)
        {
            Doubles order = orders[at], slope = gradient[at];
            Doubles landing = Doubles.Within(ceilings[at], Doubles.MultiplyAdd(times * give[at], slope, order));
            Doubles move = Doubles.IfLess(default, free[at], direction[at], order - landing);
            direction[at] = move;
            promise += move * slope;
        }

        return Doubles.Sum(promise);
    }

    /// <summary>Backtracks along the projected direction until the objective falls by enough, and moves there.</summary>
    private bool Search()
    {
        double length = 1;
        for (int attempt = 0; attempt < MostBacktracks; attempt++)
        {
            double promise = Move(length);
            if (!(promise > 0))
            {
                length /= 4;
                continue;
            }

            Evaluations++;
            double value = _problem.Value(_trial.Orders), gain = Value - value;
            if (gain > 1e-4 * promise)
            {
                _problem.Gradient(_trial.Orders, _trial.Gradient);
                _curvature.Learn(_problem.Decision, _here, _trial, Give);
                (_here, _trial, Value) = (_trial, _here, value);
                return true;
            }

            // Go to the lowest point of the parabola through what is known.
            length *= double.IsFinite(gain) ? Math.Clamp(promise / (2 * (promise - gain)), 0.05, 0.5) : 0.05;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(double length)
    {
        int decision = _problem.Decision;
        Span<Doubles> trial = _trial.Orders.From(decision), direction = _direction.From(decision)[..trial.Length];
        Span<Doubles> orders = Orders.From(decision)[..trial.Length], gradient = Gradient.From(decision)[..trial.Length];
        Span<Doubles> ceilings = _problem.Ceilings.From(decision)[..trial.Length];
        Doubles times = Doubles.All(-length), promise = default;
        for (int at = 0; at < trial.Length; at++)
        {
            trial[at] = Doubles.Within(ceilings[at], Doubles.MultiplyAdd(times, direction[at], orders[at]));
            promise += (orders[at] - trial[at]) * gradient[at];
        }

        return Doubles.Sum(promise);
    }
}
