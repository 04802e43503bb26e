using System.Runtime.CompilerServices;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>beta, stored by rows without its zeros. Row j catches the disease from column k.</summary>
internal sealed class Mixing
{
    private readonly int[] _rowStarts;
    private readonly int[] _columns;
    private readonly double[] _rates;

    public Mixing(int groups, IEnumerable<(int Row, int Column, double Rate)> entries)
    {
        var sorted = entries.Where(entry => entry.Rate != 0).ToArray();
        Array.Sort(Array.ConvertAll(sorted, entry => (long)entry.Row * groups + entry.Column), sorted);
        _columns = Array.ConvertAll(sorted, entry => entry.Column);
        _rates = Array.ConvertAll(sorted, entry => entry.Rate);
        _rowStarts = new int[groups + 1];
        foreach (var entry in sorted)
        {
            _rowStarts[entry.Row + 1]++;
        }

        for (int row = 0; row < groups; row++)
        {
            _rowStarts[row + 1] += _rowStarts[row];
        }
    }

    public int Groups => _rowStarts.Length - 1;

    public int Count => _rates.Length;

    public IEnumerable<(int Row, int Column, double Rate)> Entries => Enumerable.Range(0, Groups).SelectMany(row =>
        Enumerable.Range(_rowStarts[row], _rowStarts[row + 1] - _rowStarts[row]).Select(at => (row, _columns[at], _rates[at])));

    public Mixing Transposed() => new(Groups, Entries.Select(entry => (entry.Column, entry.Row, entry.Rate)));

    /// <summary>The sum over k of beta_jk sources_k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Exposure<T>(int row, ReadOnlySpan<T> sources)
        where T : unmanaged, ILanes<T>
    {
        int start = _rowStarts[row], count = _rowStarts[row + 1] - start;
        ReadOnlySpan<int> columns = _columns.AsSpan(start, count);
        ReadOnlySpan<double> rates = _rates.AsSpan(start, count);
        T sum = default;
        for (int at = 0; at < columns.Length; at++)
        {
            sum = T.MultiplyAdd(T.All(rates[at]), sources[columns[at]], sum);
        }

        return sum;
    }
}
