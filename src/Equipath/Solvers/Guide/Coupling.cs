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
            _runStarts[v + 1] = _runStarts[v] + (sparse ? longest : width * Doubles.Count);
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
            MultiplyDense(sources, firstVector, products);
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
        // Eight sums at once hide the wait for each multiply-add: four vectors of rows, by even and odd columns. Past the last
        // vector, the last is computed again.
        var pairs = MemoryMarshal.Cast<double, Pair<double>>(sources);
        for (int v = 0, last = products.Length - 1; v <= last; v += 4)
        {
            var (second, third, fourth) = (Math.Min(v + 1, last), Math.Min(v + 2, last), Math.Min(v + 3, last));
            Span<Pair<Doubles>> a = Rows(firstVector + v, pairs.Length), b = Rows(firstVector + second, pairs.Length);
            Span<Pair<Doubles>> c = Rows(firstVector + third, pairs.Length), d = Rows(firstVector + fourth, pairs.Length);
            Pair<Doubles> sumA = default, sumB = default, sumC = default, sumD = default;
            for (int at = 0; at < pairs.Length; at++)
            {
                Doubles even = Doubles.All(pairs[at].Even), odd = Doubles.All(pairs[at].Odd);
                Add(ref sumA, a[at], even, odd);
                Add(ref sumB, b[at], even, odd);
                Add(ref sumC, c[at], even, odd);
                Add(ref sumD, d[at], even, odd);
            }

            (products[v], products[second]) = (sumA.Even + sumA.Odd, sumB.Even + sumB.Odd);
            (products[third], products[fourth]) = (sumC.Even + sumC.Odd, sumD.Even + sumD.Odd);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref Pair<Doubles> sums, in Pair<Doubles> rates, Doubles even, Doubles odd)
    {
        sums.Even = Doubles.MultiplyAdd(rates.Even, even, sums.Even);
        sums.Odd = Doubles.MultiplyAdd(rates.Odd, odd, sums.Odd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Pair<Doubles>> Rows(int vector, int pairs) =>
        MemoryMarshal.Cast<Doubles, Pair<Doubles>>(_rates.Span).Slice(vector * pairs, pairs);

    /// <summary>What belongs to two neighbouring columns.</summary>
    private struct Pair<T>
    {
        public T Even, Odd;
    }
}
