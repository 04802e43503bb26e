namespace Equipath.Kernels;

/// <summary>
/// Copies formulas with some nodes replaced, folding constants again and merging the nodes that come out equal.
/// </summary>
/// <param name="replace">What stands for a node, or null to keep it. A replacement is taken as it is.</param>
internal sealed class Rewriter(Func<Expr, Expr?> replace)
{
    private readonly Dictionary<Expr, Expr> _copies = [];
    private readonly HashSet<Expr> _distinct = new(new SameOperation());

    public Expr this[Expr node]
    {
        get
        {
            if (!_copies.TryGetValue(node, out Expr? copy))
            {
                copy = _copies[node] = replace(node) ?? Merged(node.With(Array.ConvertAll(node.Inputs, input => this[input])));
            }

            return copy;
        }
    }

    /// <summary>The formulas with nothing replaced, so that what they share is computed once.</summary>
    public static Expr[] Merge(IEnumerable<Expr> formulas)
    {
        var rewriter = new Rewriter(_ => null);
        return [.. formulas.Select(formula => rewriter[formula])];
    }

    private Expr Merged(Expr node)
    {
        if (node.Op == Op.Symbol || _distinct.Add(node))
        {
            return node;
        }

        _distinct.TryGetValue(node, out Expr? earlier);
        return earlier!;
    }

    private sealed class SameOperation : IEqualityComparer<Expr>
    {
        public bool Equals(Expr? a, Expr? b) => a!.Op == b!.Op && a.Value.Equals(b.Value) && Equals(a.Subject, b.Subject)
            && (a.Inputs.SequenceEqual(b.Inputs)
                || (a.Op is Op.Add or Op.Multiply && a.Inputs[0] == b.Inputs[1] && a.Inputs[1] == b.Inputs[0]));

        public int GetHashCode(Expr node)
        {
            int hash = (int)node.Op + node.Value.GetHashCode() + (node.Subject?.GetHashCode() ?? 0);
            foreach (Expr input in node.Inputs)
            {
                hash += input.GetHashCode();
            }

            return hash;
        }
    }
}
