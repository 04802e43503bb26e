using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>A mixing matrix times what the groups publish at a step, for groups that lie side by side in the lanes.</summary>
internal sealed class Coupling
{
    /// <summary>Each vector of rows has a run of entries here. A dense matrix has one for every column.</summary>
    private readonly Aligned<Doubles> _rates;
    private readonly int[] _runStarts;

    /// <summary>
    /// For a sparse matrix, the column of each lane of each entry. Shorter rows of a vector are padded with zeros.
    /// </summary>
    private readonly int[]? _columns;

    // Steps take turns between two buffers, so that one block can publish the next while another still reads this one.
    private readonly Aligned<Doubles> _even, _odd;

    public Coupling(Mixing mixing)
    {
        int width = Lanes.Needed<Doubles>(mixing.Groups);
        bool sparse = mixing.Count * 5L < (long)mixing.Groups * mixing.Groups;
        var rows = mixing.Entries.ToLookup(entry => entry.Row);
        (_even, _odd, _runStarts) = (new(width), new(width), new int[width + 1]);
        for (int v = 0; v < width; v++)
        {
            int longest = Enumerable.Range(v * Doubles.Count, Doubles.Count).Max(row => rows[row].Count());
            _runStarts[v + 1] = _runStarts[v] + (sparse ? longest : mixing.Groups);
        }

        (_rates, _columns) = (new(_runStarts[^1]), sparse ? new int[_runStarts[^1] * Doubles.Count] : null);
        foreach (var (place, (row, column, rate)) in rows.SelectMany(row => row.Index()))
        {
            int at = _runStarts[row / Doubles.Count] + (sparse ? place : column);
            Doubles.Set(ref _rates[at], row % Doubles.Count, rate);
            _columns?[at * Doubles.Count + row % Doubles.Count] = column;
        }
    }

    public Aligned<Doubles> Sources(int step) => (step & 1) == 0 ? _even : _odd;

    /// <summary>Fills <paramref name="products"/> for the vectors of rows from <paramref name="firstVector"/> on.</summary>
    public void Multiply(int step, int firstVector, Span<Doubles> products)
    {
        var sources = MemoryMarshal.Cast<Doubles, double>(Sources(step).Span);
        if (_columns is null)
        {
            MultiplyDense(sources[.._runStarts[1]], firstVector, products);
        }
        else
        {
            MultiplySparse(sources, _columns, firstVector, products);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplySparse(ReadOnlySpan<double> sources, ReadOnlySpan<int> columns, int firstVector, Span<Doubles> products)
    {
        Span<Doubles> rates = _rates.Span;
        for (int v = 0, at = _runStarts[firstVector]; v < products.Length; v++)
        {
            Doubles sum = default;
            for (int end = _runStarts[firstVector + v + 1]; at < end; at++)
            {
                sum = Doubles.MultiplyAdd(
                    rates[at], Doubles.Gather(sources, columns.Slice(at * Doubles.Count, Doubles.Count)), sum);
            }

            products[v] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyDense(ReadOnlySpan<double> sources, int firstVector, Span<Doubles> products)
    {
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
    private Span<Doubles> Rows(int vector, int columns) => _rates.Slice(vector * columns, columns);
}
