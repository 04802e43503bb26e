using System.Runtime.CompilerServices;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>One group's costs a day, in the objective's unit.</summary>
internal static class Costs<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Output lost to illness and death.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Loss(in Prices<T> prices, in Shares<T> x) => prices.Output * (x.Infected + x.Deceased);

    /// <summary>R u² / 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Effort(T price, T order) => T.All(0.5) * price * order * order;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Doses(in Prices<T> prices, T vaccination, T recipients) => prices.Dose * vaccination * recipients;

    /// <summary>Output lost to lockdown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Closure(in Prices<T> prices, T lockdown) => prices.Closure * lockdown;

    /// <summary>The value of the lives lost since day 0: charged once, at the horizon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Lives(in Prices<T> prices, in Shares<T> x, T deceasedAtStart) => prices.Life * (x.Deceased - deceasedAtStart);
}
