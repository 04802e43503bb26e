using System.Numerics;
using System.Runtime.CompilerServices;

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Exp(Doubles a) => new(Vector.Exp(a._value));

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

    /// <summary>first, first + 1, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles Sequence(double first) => new(Vector.CreateSequence(first, 1));
}
