using System.Runtime.CompilerServices;
using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>max, min and abs, exact and rounded off.</summary>
internal static class SmoothMax<T>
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

    /// <summary>w ln sum exp(x / w), which is within w ln J of the maximum, and its gradient.</summary>
    public static T SoftMax(ReadOnlySpan<T> values, double width, Span<T> gradient)
    {
        T high = Extremes(values).High, sum = default, sharpness = T.All(1 / width);
        for (int j = 0; j < values.Length; j++)
        {
            sum += gradient[j] = Weight(values[j] - high, sharpness);
        }

        T scale = T.All(1) / sum;
        for (int j = 0; j < values.Length; j++)
        {
            gradient[j] *= scale;
        }

        return T.MultiplyAdd(T.All(width), T.Log(sum), high);
    }

    /// <summary>The same for max - min: the soft maximum of x plus that of -x, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T SoftRange(ReadOnlySpan<T> values, double width, Span<T> gradient, Span<T> scratch)
    {
        var (low, high) = Extremes(values);
        T top = default, bottom = default, sharpness = T.All(1 / width);
        for (int j = 0; j < values.Length; j++)
        {
            top += gradient[j] = Weight(values[j] - high, sharpness);
            bottom += scratch[j] = Weight(low - values[j], sharpness);
        }

        T product = top * bottom, scale = T.All(1) / product;
        for (int j = 0; j < values.Length; j++)
        {
            gradient[j] = (gradient[j] * bottom - scratch[j] * top) * scale;
        }

        return T.MultiplyAdd(T.All(width), T.Log(product), high - low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Weight(T shortfall, T sharpness) => T.Exp(T.Max(shortfall * sharpness, T.All(-40)));
}
