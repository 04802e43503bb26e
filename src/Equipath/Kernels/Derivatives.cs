namespace Equipath.Kernels;

/// <summary>
/// Reverse-mode automatic differentiation. Given a weight for each of some outputs, it gives the derivative of their weighted
/// sum, over all groups, with respect to anything that they read. The derivatives are formulas too.
/// </summary>
internal sealed class Derivatives
{
    private readonly Dictionary<Expr, Expr> _ofNodes = [];
    private readonly Dictionary<Slot, Expr> _ofSlots = [];

    public Derivatives(IReadOnlyList<(Expr Output, Expr Weight)> outputs)
    {
        foreach (var (output, weight) in outputs)
        {
            Add(output, weight);
        }

        foreach (Expr node in Enumerable.Reverse(Expr.Nodes(outputs.Select(entry => entry.Output))))
        {
            if (_ofNodes.TryGetValue(node, out Expr? derivative))
            {
                PassToInputs(node, derivative);
            }
        }
    }

    public Expr this[Slot slot] => _ofSlots.GetValueOrDefault(slot, 0);

    /// <summary>The chain rule, for one node whose own derivative is <paramref name="d"/>.</summary>
    private void PassToInputs(Expr node, Expr d)
    {
        Expr[] x = node.Inputs;
        Expr[] parts = node.Op switch
        {
            Op.Couple => [Expr.Couple(((Coupling)node.Subject!).Transposed, d)],
            Op.Negate => [-d],
            Op.Sqrt => [0.5 * d / node],
            Op.Add => [d, d],
            Op.Subtract => [d, -d],
            Op.Multiply => [d * x[1], d * x[0]],
            Op.Divide => [d / x[1], -(d / x[1] * node)],
            Op.Min => [Expr.IfLess(x[1], x[0], 0, d), Expr.IfLess(x[1], x[0], d, 0)],
            Op.Max => [Expr.IfLess(x[0], x[1], 0, d), Expr.IfLess(x[0], x[1], d, 0)],
            Op.IfLess => [0, 0, Expr.IfLess(x[0], x[1], d, 0), Expr.IfLess(x[0], x[1], 0, d)],
            _ => [],
        };
        for (int at = 0; at < parts.Length; at++)
        {
            Add(x[at], parts[at]);
        }

        if (node.Subject is Slot slot)
        {
            _ofSlots[slot] = this[slot] + d;
        }
    }

    private void Add(Expr node, Expr part) => _ofNodes[node] = _ofNodes.GetValueOrDefault(node, 0) + part;
}
