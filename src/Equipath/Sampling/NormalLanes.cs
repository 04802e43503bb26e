using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Equipath.Numerics;

namespace Equipath.Sampling;

/// <summary>
/// Standard normals, a separate xoshiro128+ stream in each lane, by the Box-Muller transform. Each is within 1e-5 of the
/// exact transform of its uniforms, rounded to floats. The tails end at 6.66, beyond which a normal falls once in 3.6e10 draws.
/// </summary>
internal struct NormalLanes<T>
    where T : unmanaged, IWordLanes<T>
{
    private T _a, _b, _c, _d;

    /// <summary>Starts the streams numbered from <paramref name="firstStream"/> under a key.</summary>
    public NormalLanes(ulong key, int firstStream)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            ulong counter = key + (ulong)(firstStream + lane) * 2 * RandomStream.Golden;
            ulong low = RandomStream.Mix(counter), high = RandomStream.Mix(counter + RandomStream.Golden);
            Words(ref _a)[lane] = (uint)low;
            Words(ref _b)[lane] = (uint)(low >> 32);
            Words(ref _c)[lane] = (uint)high;
            Words(ref _d)[lane] = (uint)(high >> 32);
        }
    }

    /// <summary>Fills a span of even length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<T> normals)
    {
        var (a, b, c, d) = (_a, _b, _c, _d);
        foreach (ref var pair in MemoryMarshal.Cast<T, Pair>(normals))
        {
            T radius = Radius(Next(ref a, ref b, ref c, ref d));
            var (sine, cosine) = Direction(Next(ref a, ref b, ref c, ref d));
            pair.First = radius * sine;
            pair.Second = radius * cosine;
        }

        (_a, _b, _c, _d) = (a, b, c, d);
    }

    /// <summary>
    /// sqrt(-2 ln u), for u = (the word's top 31 bits + 1/2) / 2^31. The polynomial errs by at most 1.4e-6 of the logarithm.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T Radius(T word)
    {
        // Split u into 2^e (1 + f), with 1 + f between 1/sqrt 2 and sqrt 2. e stays in the exponent's place, 23 bits up.
        const uint RootHalfOfTop = 0x3F3504F3 + (31 << 23), Exponent = 0xFF800000;
        T whole = T.FromIntegers(word >>> 1) + T.All(0.5);
        T exponent = T.SubtractWords(whole, T.Word(RootHalfOfTop)) & T.Word(Exponent);
        T f = T.MultiplyAdd(T.SubtractWords(whole, exponent), T.All(1.0 / (1L << 31)), T.All(-1));
        T p = T.MultiplyAdd(T.All(-0.2442213), f, T.All(0.375658195));
        p = T.MultiplyAdd(p, f, T.All(-0.409095768));
        p = T.MultiplyAdd(p, f, T.All(0.497935518));
        p = T.MultiplyAdd(p, f, T.All(-0.666320537));
        p = T.MultiplyAdd(p, f, T.All(1.00002797));
        p = T.MultiplyAdd(p, f, T.All(-2.00000176));
        return T.Sqrt(T.MultiplyAdd(p, f, T.FromIntegers(exponent) * T.All(-2 * 0.6931471805599453 / (1 << 23))));
    }

    /// <summary>
    /// A point on the circle: the word is an angle on one half, and its last bit picks the half. Errors are below 8e-7.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static (T Sine, T Cosine) Direction(T word)
    {
        T turn = T.FromIntegers(word) * T.All(1.0 / (1L << 31)), square = turn * turn;
        T sine = T.MultiplyAdd(T.All(-0.00433308194), square, T.All(0.0794343247));
        sine = T.MultiplyAdd(sine, square, T.All(-0.645892841));
        sine = T.MultiplyAdd(sine, square, T.All(1.57079101));
        T cosine = T.MultiplyAdd(T.All(0.000858188796), square, T.All(-0.0208106244));
        cosine = T.MultiplyAdd(cosine, square, T.All(0.253650743));
        cosine = T.MultiplyAdd(cosine, square, T.All(-1.23369821));
        cosine = T.MultiplyAdd(cosine, square, T.All(0.999999953));
        return (sine * turn, cosine ^ (word << 31));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Next(ref T a, ref T b, ref T c, ref T d)
    {
        T result = T.AddWords(a, d), shifted = b << 9;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = T.RotateLeft(d, 11);
        return result;
    }

    private static Span<uint> Words(ref T lanes) => MemoryMarshal.Cast<T, uint>(new Span<T>(ref lanes));

    private struct Pair
    {
        public T First, Second;
    }
}
