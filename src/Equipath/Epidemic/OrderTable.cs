using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>
/// One number for each decision, control and group. A decision's row holds every group's V and then every group's L, each
/// padded with zeros to whole vectors.
/// </summary>
internal sealed class OrderTable
{
    private readonly int _groups;

    public OrderTable(Model model)
    {
        _groups = model.Groups;
        Width = Lanes.Needed<Doubles>(model.Groups);
        Vectors = new(model.Decisions * 2 * Width);
    }

    /// <summary>Vectors for one control of all groups.</summary>
    public int Width { get; }

    public Aligned<Doubles> Vectors { get; }

    /// <summary>All the numbers, padding included.</summary>
    public Span<double> Values => MemoryMarshal.Cast<Doubles, double>(Vectors.Span);

    /// <summary>The rows of this decision and all later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Doubles> From(int decision) => Vectors.Span[(decision * 2 * Width)..];

    public Span<double> Vaccination(int decision) => Control(decision, 0);

    public Span<double> Lockdown(int decision) => Control(decision, 1);

    /// <param name="decision">Counted from 0.</param>
    /// <param name="control">0 for V, 1 for L.</param>
    public Span<double> Control(int decision, int control) =>
        Values.Slice((2 * decision + control) * Width * Doubles.Count, _groups);

    public void CopyFrom(OrderTable other, int decision = 0) => other.From(decision).CopyTo(From(decision));

    public void CopyTo(int decision, Orders orders)
    {
        Vaccination(decision).CopyTo(orders.Vaccination);
        Lockdown(decision).CopyTo(orders.Lockdown);
    }
}
