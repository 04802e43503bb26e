using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Equipath.Numerics;

/// <summary>Sixteen floats, for processors with 512-bit vectors.</summary>
internal readonly struct WideFloats(Vector512<float> value) : IWordLanes<WideFloats>
{
    private readonly Vector512<float> _value = value;

    /// <summary>
    /// The runtime calls these vectors unaccelerated on processors that slow their clock for them, but here they still win.
    /// </summary>
    public static bool IsSupported => Vector512.IsHardwareAccelerated || Avx512DQ.IsSupported;

    public static int Count => Vector512<float>.Count;

    public static WideFloats Tiny => All(1e-30);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator +(WideFloats a, WideFloats b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator -(WideFloats a, WideFloats b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator *(WideFloats a, WideFloats b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator /(WideFloats a, WideFloats b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator ^(WideFloats a, WideFloats b) => new(a._value ^ b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator &(WideFloats a, WideFloats b) => new(a._value & b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator <<(WideFloats a, int bits) => new((a._value.AsUInt32() << bits).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator >>>(WideFloats a, int bits) => new((a._value.AsUInt32() >>> bits).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats All(double value) => new(Vector512.Create((float)value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats MultiplyAdd(WideFloats a, WideFloats b, WideFloats c) =>
        new(Vector512.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Min(WideFloats a, WideFloats b) => new(Vector512.MinNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Max(WideFloats a, WideFloats b) => new(Vector512.MaxNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Abs(WideFloats a) => new(Vector512.Abs(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Sqrt(WideFloats a) => new(Vector512.Sqrt(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Exp(WideFloats a) => new(Vector512.Exp(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Log(WideFloats a) => new(Vector512.Log(a._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats IfLess(WideFloats a, WideFloats b, WideFloats then, WideFloats otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._value, b._value), then._value, otherwise._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Get(in WideFloats lanes, int lane) =>
        Unsafe.Add(ref Unsafe.As<WideFloats, float>(ref Unsafe.AsRef(in lanes)), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ref WideFloats lanes, int lane, double value) =>
        Unsafe.Add(ref Unsafe.As<WideFloats, float>(ref lanes), lane) = (float)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Word(uint word) => new(Vector512.Create(word).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats AddWords(WideFloats a, WideFloats b) =>
        new((a._value.AsUInt32() + b._value.AsUInt32()).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats SubtractWords(WideFloats a, WideFloats b) =>
        new((a._value.AsUInt32() - b._value.AsUInt32()).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Broadcast(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats RotateLeft(WideFloats a, int bits) => Avx512F.IsSupported
        ? new(Avx512F.RotateLeftVariable(a._value.AsUInt32(), Vector512.Create((uint)bits)).AsSingle())
        : (a << bits) ^ (a >>> (32 - bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats FromIntegers(WideFloats a) => new(Vector512.ConvertToSingle(a._value.AsInt32()));
}
