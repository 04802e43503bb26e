using Equipath.Kernels;
using Equipath.Numerics;

namespace Equipath.Models;

/// <summary>Something that can be ordered in each group, at any level u from 0 up to a ceiling.</summary>
/// <param name="kind">The heading that its costs come under.</param>
/// <param name="ceilings">The highest order in each group.</param>
internal sealed class Control(CostKind kind, double[] ceilings)
{
    /// <summary>Every scenario has these two controls, so every diagram declares them first.</summary>
    public const int Vaccination = 0, Lockdown = 1;

    public CostKind Kind => kind;

    public double[] Ceilings => ceilings;

    /// <summary>R in R u² / 2, money a person and day. It must be above 0.</summary>
    public required double QuadraticCost { get; init; }

    /// <summary>For each group, money a person and day at u = 1; for vaccination, money a dose. Null if it is free.</summary>
    public double[]? Prices { get; init; }

    /// <summary>The standard deviation of what is added to u, or of the daily factor on it.</summary>
    public double Noise { get; init; }

    /// <summary>Whether u is a strictness from 0 to 1. If not, it is a rate a day, and so usually far below 1.</summary>
    public bool IsStrictness { get; init; }

    /// <summary>The groups that must get the same order. Null if each has its own.</summary>
    public Partition? SharedBy { get; init; }

    /// <summary>The order, which is what is paid for.</summary>
    public Expr Ordered { get; } = Expr.Symbol("an order");

    /// <summary>What noise makes of the order, which is what acts on the epidemic.</summary>
    public Expr InEffect { get; } = Expr.Symbol("an order in effect");

    /// <summary>
    /// The order, on day 0, from which more does nothing. An optimiser stalls at that corner, so it stays below.
    /// </summary>
    public Expr? HighestUseful { get; set; }

    /// <summary>An order that groups share is limited by the lowest of their ceilings.</summary>
    public double[] LowestOfShared(double[] ofGroups)
    {
        double[] lowest = Array.ConvertAll(SharedBy?.Members ?? [], groups => groups.Min(j => ofGroups[j]));
        return SharedBy is null ? ofGroups : Array.ConvertAll(SharedBy.PartOf, part => lowest[part]);
    }
}
