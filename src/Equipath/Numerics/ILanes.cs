namespace Equipath.Numerics;

/// <summary>
/// One or more numbers that are computed on together. An equation written for this interface serves a single world, the
/// groups of a guide and a batch of sampled paths alike.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>A positive number far below any that matters, whose reciprocal is still finite.</summary>
    static abstract T Tiny { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>The same value in every lane.</summary>
    static abstract T All(double value);

    /// <summary>a b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    static abstract T Exp(T a);

    static abstract T Log(T a);

    /// <summary>In each lane, a &lt; b ? then : otherwise.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    static abstract double Get(in T lanes, int lane);

    static abstract void Set(ref T lanes, int lane, double value);
}

/// <summary>Lanes of floats that can also be treated as 32-bit words, as a random generator needs.</summary>
internal interface IWordLanes<T> : ILanes<T>
    where T : unmanaged, IWordLanes<T>
{
    static abstract T operator ^(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator <<(T a, int bits);

    static abstract T operator >>>(T a, int bits);

    static abstract T Word(uint word);

    /// <summary>The sum of the words, wrapping round.</summary>
    static abstract T AddWords(T a, T b);

    static abstract T SubtractWords(T a, T b);

    /// <summary>The same float in every lane, with no conversion.</summary>
    static abstract T Broadcast(float value);

    static abstract T RotateLeft(T a, int bits);

    /// <summary>Each word as a signed integer, converted to a float.</summary>
    static abstract T FromIntegers(T a);
}
