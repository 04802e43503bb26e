using System.Runtime.InteropServices;

namespace Equipath.Numerics;

/// <summary>Moves numbers between plain arrays, records of scalars and records of lanes.</summary>
internal static class Lanes
{
    /// <summary>How many <typeparamref name="T"/> it takes to hold <paramref name="values"/> numbers.</summary>
    public static int Needed<T>(int values)
        where T : unmanaged, ILanes<T> => (values + T.Count - 1) / T.Count;

    public static ReadOnlySpan<Scalar> AsScalars(this ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Scalar>(values);

    /// <summary>Copies a record of scalars into one lane of the same record of lanes.</summary>
    public static void Put<TNarrow, TWide, T>(in TNarrow source, ref TWide target, int lane)
        where TNarrow : unmanaged
        where TWide : unmanaged
        where T : unmanaged, ILanes<T>
    {
        var from = MemoryMarshal.Cast<TNarrow, double>(new ReadOnlySpan<TNarrow>(in source));
        var to = MemoryMarshal.Cast<TWide, T>(new Span<TWide>(ref target));
        for (int field = 0; field < from.Length; field++)
        {
            T.Set(ref to[field], lane, from[field]);
        }
    }

    /// <summary>Copies records of scalars into every lane of the same records of lanes.</summary>
    public static void Spread<TNarrow, TWide, T>(ReadOnlySpan<TNarrow> source, Span<TWide> target)
        where TNarrow : unmanaged
        where TWide : unmanaged
        where T : unmanaged, ILanes<T>
    {
        var from = MemoryMarshal.Cast<TNarrow, double>(source);
        var to = MemoryMarshal.Cast<TWide, T>(target);
        for (int field = 0; field < from.Length; field++)
        {
            to[field] = T.All(from[field]);
        }
    }

    /// <summary>Lays records of scalars side by side: record j goes to lane j mod width of record j / width.</summary>
    public static void Pack<TNarrow, TWide>(ReadOnlySpan<TNarrow> source, Span<TWide> target)
        where TNarrow : unmanaged
        where TWide : unmanaged
    {
        for (int j = 0; j < source.Length; j++)
        {
            Put<TNarrow, TWide, Doubles>(in source[j], ref target[j / Doubles.Count], j % Doubles.Count);
        }
    }
}
