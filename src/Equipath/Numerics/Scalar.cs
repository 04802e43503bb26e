using System.Runtime.CompilerServices;

namespace Equipath.Numerics;

/// <summary>One double as a lane type.</summary>
internal readonly struct Scalar(double value) : ILanes<Scalar>
{
    private readonly double _value = value;

    public static int Count => 1;

    public static Scalar Tiny => 1e-290;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Scalar(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator double(Scalar scalar) => scalar._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator +(Scalar a, Scalar b) => a._value + b._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator -(Scalar a, Scalar b) => a._value - b._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator *(Scalar a, Scalar b) => a._value * b._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar operator /(Scalar a, Scalar b) => a._value / b._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar All(double value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar MultiplyAdd(Scalar a, Scalar b, Scalar c) => a._value * b._value + c._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Min(Scalar a, Scalar b) => double.MinNative(a._value, b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Max(Scalar a, Scalar b) => double.MaxNative(a._value, b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Abs(Scalar a) => Math.Abs(a._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Sqrt(Scalar a) => Math.Sqrt(a._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Exp(Scalar a) => Math.Exp(a._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar Log(Scalar a) => Math.Log(a._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar IfLess(Scalar a, Scalar b, Scalar then, Scalar otherwise) => a._value < b._value ? then : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Get(in Scalar lanes, int lane) => lanes._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ref Scalar lanes, int lane, double value) => lanes = value;
}
