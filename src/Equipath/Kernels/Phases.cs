namespace Equipath.Kernels;

/// <summary>Work that each group can do alone, after the couplings that it waits for.</summary>
internal sealed class Phase
{
    /// <summary>Each reads a row that the phase before wrote for all groups, and fills a row for this one.</summary>
    public List<(Coupling Coupling, Slot Sources, Slot Results)> Couplings { get; } = [];

    public List<Store> Stores { get; } = [];
}

/// <summary>
/// Cuts a step's formulas into phases at their couplings, and moves what does not change from step to step into a preparation.
/// Each node is computed as late as it can be, so that few values have to wait in memory between phases.
/// </summary>
internal sealed class Phases
{
    private readonly Dictionary<Expr, int> _phaseOf = [];
    private readonly HashSet<Expr> _fixed = [];
    private readonly Dictionary<Expr, Expr> _stored = [];

    public Phases(IReadOnlyList<Store> stores)
    {
        Expr[] outputs = Rewriter.Merge(stores.Select(store => store.Value));
        int last = AssignPhases(outputs);
        InOrder = [.. Enumerable.Range(0, last + 1).Select(_ => new Phase())];
        InOrder[last].Stores.AddRange(stores.Zip(outputs, (store, value) => store.Slot.Set(value)));

        // Cutting a phase adds stores to earlier ones, so the last is cut first.
        for (int phase = last; phase >= 0; phase--)
        {
            var cut = new Rewriter(node => FromMemory(node, phase));
            List<Store> own = InOrder[phase].Stores;
            for (int at = 0; at < own.Count; at++)
            {
                own[at] = own[at].Slot.Set(cut[own[at].Value]);
            }
        }
    }

    public Phase[] InOrder { get; }

    /// <summary>Fills <see cref="Prepared"/>.</summary>
    public List<Store> Preparation { get; } = [];

    /// <summary>Values that depend on fixed arrays alone.</summary>
    public KernelArray Prepared { get; } = new(Timing.Fixed);

    /// <summary>Values that a later phase needs.</summary>
    public KernelArray Scratch { get; } = new(Timing.Current);

    /// <summary>What couplings read. Steps alternate, so one thread can write the next while another still reads these.</summary>
    public KernelArray Sources { get; } = new(Timing.Alternating);

    /// <returns>The number of the last phase.</returns>
    private int AssignPhases(Expr[] outputs)
    {
        List<Expr> nodes = Expr.Nodes(outputs);
        Dictionary<Expr, int> earliest = [];
        foreach (Expr node in nodes)
        {
            earliest[node] = node.Inputs.Select(input => earliest[input] + Wait(node)).DefaultIfEmpty().Max();
            if (node.Subject is null or Slot { Array.Timing: Timing.Fixed } && node.Inputs.All(_fixed.Contains))
            {
                _fixed.Add(node);
            }
        }

        int last = earliest.Values.DefaultIfEmpty().Max();
        foreach (Expr node in Enumerable.Reverse(nodes))
        {
            _phaseOf.TryAdd(node, last);
            foreach (Expr input in node.Inputs)
            {
                _phaseOf[input] = Math.Min(_phaseOf.GetValueOrDefault(input, last), _phaseOf[node] - Wait(node));
            }
        }

        return last;

        static int Wait(Expr node) => node.Op == Op.Couple ? 1 : 0;
    }

    /// <summary>The load that stands for a node in a phase, or null if the phase computes the node itself.</summary>
    private Expr? FromMemory(Expr node, int phase)
    {
        if (node.Inputs.Length == 0 || (!_fixed.Contains(node) && node.Op != Op.Couple && _phaseOf[node] == phase))
        {
            return null;
        }

        if (!_stored.TryGetValue(node, out Expr? load))
        {
            load = _stored[node] = Keep(node).Value;
        }

        return load;
    }

    private Slot Keep(Expr node)
    {
        Slot slot = (_fixed.Contains(node) ? Prepared : Scratch).AddRow();
        if (node.Subject is Coupling coupling)
        {
            Slot sources = Sources.AddRow();
            InOrder[_phaseOf[node] - 1].Stores.Add(sources.Set(node.Inputs[0]));
            InOrder[_phaseOf[node]].Couplings.Add((coupling, sources, slot));
        }
        else
        {
            (_fixed.Contains(node) ? Preparation : InOrder[_phaseOf[node]].Stores).Add(slot.Set(node));
        }

        return slot;
    }
}
