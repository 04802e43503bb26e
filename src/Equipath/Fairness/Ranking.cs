using System.Runtime.CompilerServices;
using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>
/// Members in order of burden. That order changes little from one step to the next, so each sort starts from the last. Ties go
/// by member, so where it started makes no difference to the result.
/// </summary>
internal sealed class Ranking(int members)
{
    private readonly Entry[] _entries = [.. Enumerable.Range(0, members).Select(member => new Entry(0, member))];

    public int Count => _entries.Length;

    /// <summary>The burden at a place, lowest first.</summary>
    public double this[int place] => _entries[place].Burden;

    public int Member(int place) => _entries[place].Member;

    /// <summary>Sorts by insertion, and falls back on a full sort if that takes longer than one would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort<T>(ReadOnlySpan<T> burdens, int lane)
        where T : unmanaged, ILanes<T>
    {
        Span<Entry> entries = _entries;
        foreach (ref var entry in entries)
        {
            entry = new Entry(T.Get(burdens[entry.Member], lane), entry.Member);
        }

        int movesLeft = 4 * entries.Length * (1 + int.Log2(entries.Length));
        for (int next = 1; next < entries.Length && movesLeft > 0; next++)
        {
            var (entry, place) = (entries[next], next);
            for (; place > 0 && entry.CompareTo(entries[place - 1]) < 0; place--)
            {
                entries[place] = entries[place - 1];
            }

            entries[place] = entry;
            movesLeft -= next - place;
        }

        if (movesLeft <= 0)
        {
            entries.Sort();
        }
    }

    private readonly record struct Entry(double Burden, int Member) : IComparable<Entry>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(Entry other) => Burden < other.Burden ? -1
            : Burden > other.Burden ? 1
            : Burden == other.Burden || double.IsNaN(Burden) == double.IsNaN(other.Burden) ? Member - other.Member
            : Burden.CompareTo(other.Burden);
    }
}
