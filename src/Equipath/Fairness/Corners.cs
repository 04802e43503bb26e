using System.Runtime.CompilerServices;
using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>max, min and abs, exact and rounded off.</summary>
internal static class Corners<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Low, T High) Extremes(ReadOnlySpan<T> values)
    {
        T low = values[0], high = low;
        foreach (T value in values[1..])
        {
            (low, high) = (T.Min(low, value), T.Max(high, value));
        }

        return (low, high);
    }

    /// <summary>sqrt(x² + w²) - w, which is within w of |x|, and its slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SoftAbs(T x, T width, out T slope)
    {
        T root = T.Sqrt(T.MultiplyAdd(x, x, width * width));
        slope = x / root;
        return root - width;
    }

    /// <summary>w ln sum exp(x / w), which is within |w| ln J of the maximum, or for negative w of the minimum.</summary>
    /// <param name="values">x.</param>
    /// <param name="extreme">That maximum or minimum.</param>
    /// <param name="width">w.</param>
    /// <param name="weights">Receives the gradient.</param>
    public static T SoftExtreme(ReadOnlySpan<T> values, T extreme, double width, Span<T> weights)
    {
        T sum = default, sharpness = T.All(1 / width);
        for (int j = 0; j < values.Length; j++)
        {
            weights[j] = T.Exp(T.Max((values[j] - extreme) * sharpness, T.All(-40)));
            sum += weights[j];
        }

        T scale = T.All(1) / sum;
        for (int j = 0; j < values.Length; j++)
        {
            weights[j] *= scale;
        }

        return T.MultiplyAdd(T.All(width), T.Log(sum), extreme);
    }

    /// <summary>max - min, rounded off.</summary>
    public static T SoftRange(ReadOnlySpan<T> values, double width, Span<T> gradient, Span<T> scratch)
    {
        var (low, high) = Extremes(values);
        T range = SoftExtreme(values, high, width, gradient) - SoftExtreme(values, low, -width, scratch);
        for (int j = 0; j < values.Length; j++)
        {
            gradient[j] -= scratch[j];
        }

        return range;
    }
}
