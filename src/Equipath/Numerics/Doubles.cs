using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Equipath.Numerics;

/// <summary>As many doubles as the processor takes at once.</summary>
internal readonly struct Doubles(Vector<double> value) : ILanes<Doubles>
{
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    public static Doubles Tiny => All(1e-290);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles operator +(Doubles a, Doubles b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles operator -(Doubles a, Doubles b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles operator *(Doubles a, Doubles b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles operator /(Doubles a, Doubles b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles All(double value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles MultiplyAdd(Doubles a, Doubles b, Doubles c) =>
        new(Vector.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Min(Doubles a, Doubles b) => new(Vector.MinNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Max(Doubles a, Doubles b) => new(Vector.MaxNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Abs(Doubles a) => new(Vector.Abs(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Sqrt(Doubles a) => new(Vector.SquareRoot(a._value));

    /// <summary>e^a, within 1e-11 of its value, for a between -700 and 700; beyond, the value there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Exp(Doubles a)
    {
        // e^a = 2^n e^r. Adding 1.5 * 2^52 rounds to a whole number and leaves it in the low bits.
        Doubles round = All(6755399441055744.0), x = Min(Max(a, All(-700)), All(700));
        Doubles shifted = MultiplyAdd(x, All(1.4426950408889634), round);
        Doubles r = MultiplyAdd(shifted - round, All(-0.6931471805599453), x), r2 = r * r, r4 = r2 * r2;
        Doubles low = MultiplyAdd(MultiplyAdd(r, All(1.0 / 6), All(0.5)), r2, r + All(1));
        Doubles high =
            MultiplyAdd(MultiplyAdd(r, All(1.0 / 5040), All(1.0 / 720)), r2, MultiplyAdd(r, All(1.0 / 120), All(1.0 / 24)));
        Doubles power = MultiplyAdd(MultiplyAdd(MultiplyAdd(r, All(1.0 / 362880), All(1.0 / 40320)), r4, high), r4, low);
        return new(Vector.AsVectorDouble(Vector.AsVectorInt64(power._value) + (Vector.AsVectorInt64(shifted._value) << 52)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Log(Doubles a) => new(Vector.Log(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles IfLess(Doubles a, Doubles b, Doubles then, Doubles otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a._value, b._value), then._value, otherwise._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Get(in Doubles lanes, int lane) =>
        Unsafe.Add(ref Unsafe.As<Doubles, double>(ref Unsafe.AsRef(in lanes)), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ref Doubles lanes, int lane, double value) =>
        Unsafe.Add(ref Unsafe.As<Doubles, double>(ref lanes), lane) = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Doubles a) => Vector.Sum(a._value);

    /// <summary>The value, brought between 0 and a ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Within(Doubles ceiling, Doubles value) => Min(Max(value, default), ceiling);

    /// <summary>The values at as many indices as there are lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Gather(ReadOnlySpan<double> values, ReadOnlySpan<int> at)
    {
        if (Count == 4)
        {
            return new(Vector256.Create(values[at[0]], values[at[1]], values[at[2]], values[at[3]]).AsVector());
        }

        Doubles gathered = default;
        for (int lane = 0; lane < Count; lane++)
        {
            Set(ref gathered, lane, values[at[lane]]);
        }

        return gathered;
    }

    /// <summary>first, first + 1, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Sequence(double first) => new(Vector.CreateSequence(first, 1));
}
