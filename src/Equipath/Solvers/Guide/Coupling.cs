using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>A mixing matrix times what the groups publish at a step, for groups that lie side by side in the lanes.</summary>
internal sealed class Coupling
{
    private readonly Mixing _mixing;
    private readonly int _padded;

    /// <summary>[vector of rows * padded groups + column]; empty where the matrix is sparse enough to go entry by entry.</summary>
    private readonly Aligned<Doubles> _dense;

    // Steps take turns between two buffers, so that one block can publish the next while another still reads this one.
    private readonly Aligned<Doubles> _even, _odd;

    public Coupling(Mixing mixing)
    {
        int width = Lanes.Needed<Doubles>(mixing.Groups);
        (_mixing, _padded, _even, _odd) = (mixing, width * Doubles.Count, new(width), new(width));
        if (mixing.Count * 8L < (long)mixing.Groups * mixing.Groups)
        {
            return;
        }

        _dense = new(width * _padded);
        foreach (var (row, column, rate) in mixing.Entries)
        {
            Doubles.Set(ref _dense[row / Doubles.Count * _padded + column], row % Doubles.Count, rate);
        }
    }

    public Aligned<Doubles> Sources(int step) => (step & 1) == 0 ? _even : _odd;

    /// <summary>Fills <paramref name="products"/> for the vectors of rows from <paramref name="firstVector"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(int step, int firstVector, Span<Doubles> products)
    {
        ReadOnlySpan<Scalar> sources = MemoryMarshal.Cast<Doubles, Scalar>(Sources(step).Span);
        if (_dense.Length == 0)
        {
            var rows = MemoryMarshal.Cast<Doubles, Scalar>(products);
            for (int at = 0, row = firstVector * Doubles.Count; at < rows.Length && row < _mixing.Groups; at++, row++)
            {
                rows[at] = _mixing.Exposure(row, sources);
            }

            return;
        }

        // Four sums at once hide the wait for each multiply-add. Past the last vector, the last is computed again.
        for (int v = 0, last = products.Length - 1; v <= last; v += 4)
        {
            var (second, third, fourth) = (Math.Min(v + 1, last), Math.Min(v + 2, last), Math.Min(v + 3, last));
            Span<Doubles> a = Rows(firstVector + v, sources.Length), b = Rows(firstVector + second, sources.Length);
            Span<Doubles> c = Rows(firstVector + third, sources.Length), d = Rows(firstVector + fourth, sources.Length);
            Doubles sumA = default, sumB = default, sumC = default, sumD = default;
            for (int column = 0; column < sources.Length; column++)
            {
                var source = Doubles.All(sources[column]);
                sumA = Doubles.MultiplyAdd(a[column], source, sumA);
                sumB = Doubles.MultiplyAdd(b[column], source, sumB);
                sumC = Doubles.MultiplyAdd(c[column], source, sumC);
                sumD = Doubles.MultiplyAdd(d[column], source, sumD);
            }

            (products[v], products[second], products[third], products[fourth]) = (sumA, sumB, sumC, sumD);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Doubles> Rows(int vector, int columns) => _dense.Slice(vector * _padded, columns);
}
