using System.Runtime.CompilerServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The L-BFGS estimate of the inverse Hessian, from the last few steps and the changes in gradient that they caused. As
/// decisions pass it simply drops their rows, so what was learnt yesterday still serves today.
/// </summary>
internal sealed class InverseHessian(Model model, int capacity)
{
    private readonly OrderTable[] _steps = [.. Enumerable.Range(0, capacity).Select(_ => new OrderTable(model))];
    private readonly OrderTable[] _changes = [.. Enumerable.Range(0, capacity).Select(_ => new OrderTable(model))];
    private readonly double[] _inverseProducts = new double[capacity];
    private readonly double[] _alphas = new double[capacity];
    private int _newest;

    public int Count { get; private set; }

    /// <summary>The factor on the diagonal estimate that fits the newest step.</summary>
    public double Scale { get; private set; } = 1;

    public void Reset()
    {
        Count = 0;
        Scale = 1;
    }

    /// <summary>Takes in a step between two iterates, in the orders that moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int decision, Iterate from, Iterate to, OrderTable preconditioner)
    {
        int slot = (_newest + 1) % capacity;
        Span<Doubles> step = _steps[slot].From(decision), change = _changes[slot].From(decision)[..step.Length];
        Span<Doubles> before = from.Orders.From(decision)[..step.Length], after = to.Orders.From(decision)[..step.Length];
        Span<Doubles> slopeBefore = from.Reduced.From(decision)[..step.Length];
        Span<Doubles> slopeAfter = to.Reduced.From(decision)[..step.Length];
        Span<Doubles> diagonal = preconditioner.From(decision)[..step.Length];
        Doubles products = default, squares = default;
        for (int at = 0; at < step.Length; at++)
        {
            Doubles s = after[at] - before[at];
            Doubles y = Doubles.IfLess(default, Doubles.Abs(s), slopeAfter[at] - slopeBefore[at], default);
            step[at] = s;
            change[at] = y;
            products += s * y;
            squares += y * y * diagonal[at];
        }

        double product = Doubles.Sum(products), square = Doubles.Sum(squares);
        if (product > 1e-280 && square > 0 && double.IsFinite(square))
        {
            _newest = slot;
            _inverseProducts[slot] = 1 / product;
            Count = Math.Min(Count + 1, capacity);
            Scale = product / square;
        }
        else
        {
            // The objective is not convex here: longer steps are in order. The oldest pair was overwritten.
            Count = Math.Min(Count, capacity - 1);
            Scale = Math.Min(4 * Scale, 1e6);
        }
    }

    /// <summary>Multiplies a gradient by the inverse Hessian, in place: the two-loop recursion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int decision, Span<Doubles> vector, ReadOnlySpan<Doubles> diagonal)
    {
        double product = Count > 0 ? AddAndDot(vector, 0, vector, Step(0, decision)) : 0;
        for (int age = 0; age < Count; age++)
        {
            _alphas[age] = _inverseProducts[Slot(age)] * product;
            product = AddAndDot(vector, -_alphas[age], Change(age, decision), Step(Math.Min(age + 1, Count - 1), decision));
        }

        var scale = Doubles.All(Scale);
        diagonal = diagonal[..vector.Length];
        for (int at = 0; at < vector.Length; at++)
        {
            vector[at] *= scale * diagonal[at];
        }

        product = Count > 0 ? AddAndDot(vector, 0, vector, Change(Count - 1, decision)) : 0;
        for (int age = Count - 1; age >= 0; age--)
        {
            double factor = _alphas[age] - _inverseProducts[Slot(age)] * product;
            product = AddAndDot(vector, factor, Step(age, decision), Change(Math.Max(age - 1, 0), decision));
        }
    }

    /// <summary>
    /// Adds factor times <paramref name="added"/> to the vector, and returns its new product with <paramref name="other"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AddAndDot(Span<Doubles> vector, double factor, ReadOnlySpan<Doubles> added, ReadOnlySpan<Doubles> other)
    {
        added = added[..vector.Length];
        other = other[..vector.Length];
        Doubles times = Doubles.All(factor), even = default, odd = default;
        for (int at = 0; at < vector.Length; at++)
        {
            // The two sums take turns, so that neither waits for its last multiply-add.
            Doubles value = vector[at] = Doubles.MultiplyAdd(times, added[at], vector[at]);
            (even, odd) = (odd, Doubles.MultiplyAdd(value, other[at], even));
        }

        return Doubles.Sum(even + odd);
    }

    private int Slot(int age) => (_newest - age + capacity) % capacity;

    private Span<Doubles> Step(int age, int decision) => _steps[Slot(age)].From(decision);

    private Span<Doubles> Change(int age, int decision) => _changes[Slot(age)].From(decision);
}

/// <summary>A schedule, with the objective's gradient there.</summary>
/// <param name="Orders">The schedule.</param>
/// <param name="Gradient">The gradient.</param>
/// <param name="Reduced">The gradient with the price of scarce doses added; the same table where there is no such price.</param>
internal sealed record Iterate(OrderTable Orders, OrderTable Gradient, OrderTable Reduced);
