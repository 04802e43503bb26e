using System.Numerics;
using System.Runtime.CompilerServices;

namespace Equipath.Numerics;

/// <summary>As many floats as the processor takes at once, up to 8.</summary>
internal readonly struct Floats(Vector<float> value) : IWordLanes<Floats>
{
    private readonly Vector<float> _value = value;

    public static int Count => Vector<float>.Count;

    public static Floats Tiny => All(1e-30);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator +(Floats a, Floats b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator -(Floats a, Floats b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator *(Floats a, Floats b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator /(Floats a, Floats b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator ^(Floats a, Floats b) => new(a._value ^ b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator &(Floats a, Floats b) => new(a._value & b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator <<(Floats a, int bits) => new(Vector.AsVectorSingle(Vector.AsVectorUInt32(a._value) << bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats operator >>>(Floats a, int bits) => new(Vector.AsVectorSingle(Vector.AsVectorUInt32(a._value) >>> bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats All(double value) => new(Vector.Create((float)value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats MultiplyAdd(Floats a, Floats b, Floats c) =>
        new(Vector.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Min(Floats a, Floats b) => new(Vector.MinNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Max(Floats a, Floats b) => new(Vector.MaxNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Abs(Floats a) => new(Vector.Abs(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Sqrt(Floats a) => new(Vector.SquareRoot(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Exp(Floats a) => new(Vector.Exp(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Log(Floats a) => new(Vector.Log(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats IfLess(Floats a, Floats b, Floats then, Floats otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a._value, b._value), then._value, otherwise._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Get(in Floats lanes, int lane) =>
        Unsafe.Add(ref Unsafe.As<Floats, float>(ref Unsafe.AsRef(in lanes)), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ref Floats lanes, int lane, double value) =>
        Unsafe.Add(ref Unsafe.As<Floats, float>(ref lanes), lane) = (float)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Word(uint word) => new(Vector.AsVectorSingle(Vector.Create(word)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats AddWords(Floats a, Floats b) =>
        new(Vector.AsVectorSingle(Vector.AsVectorUInt32(a._value) + Vector.AsVectorUInt32(b._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats SubtractWords(Floats a, Floats b) =>
        new(Vector.AsVectorSingle(Vector.AsVectorUInt32(a._value) - Vector.AsVectorUInt32(b._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats Broadcast(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats RotateLeft(Floats a, int bits) => (a << bits) ^ (a >>> (32 - bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats FromIntegers(Floats a) => new(Vector.ConvertToSingle(Vector.AsVectorInt32(a._value)));
}
