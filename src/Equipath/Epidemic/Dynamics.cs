using System.Runtime.CompilerServices;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>The model's equations for one group. The world, the guide, the sampler and the fit all step with these.</summary>
internal static class Dynamics<T, TShape>
    where T : unmanaged, ILanes<T>
    where TShape : struct, IShape
{
    /// <summary><paramref name="amount"/> times c = 1 - compliance L, where lockdown cuts contacts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AfterLockdown(Parts parts, in Rates<T> rates, T lockdown, T amount) =>
        TShape.Has(parts, Parts.Contacts) ? T.Max(default, T.All(1) - rates.Compliance * lockdown) * amount : amount;

    /// <summary>The share of the susceptible infected in a step, from the exposure: the sum over k of beta_jk c_k I_k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Force(Parts parts, in Rates<T> rates, T lockdown, double season, T exposure) => AfterLockdown(
        parts, rates, lockdown, TShape.Has(parts, Parts.TimeVarying) ? T.All(season) * rates.Transmission : rates.Transmission)
        * exposure;

    /// <summary>One explicit Euler step, every flow taken from the state at its start.</summary>
    /// <param name="parts">The optional parts that are on.</param>
    /// <param name="x">The state, which is advanced.</param>
    /// <param name="rates">The group's rates.</param>
    /// <param name="force">From <see cref="Force"/>.</param>
    /// <param name="vaccination">V as it takes effect, a day.</param>
    /// <param name="lockdown">L as it takes effect.</param>
    /// <param name="dt">The step, in days.</param>
    /// <returns>The share newly infected.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Step(Parts parts, ref Shares<T> x, in Rates<T> rates, T force, T vaccination, T lockdown, T dt)
    {
        T susceptible = x.Susceptible, infected = x.Infected;
        T infections = force * susceptible;
        T immunised = Immunising(parts, rates, vaccination, dt) * susceptible;
        T deaths = rates.Mortality * infected;
        T removed = Removal(parts, rates, lockdown, dt) * infected;
        if (TShape.Has(parts, Parts.Bounded))
        {
            infections = T.Min(infections, susceptible);
            immunised = T.Min(immunised, susceptible - infections);
            removed = T.Min(removed, infected - deaths);
        }

        susceptible = susceptible - infections - immunised;
        T onset = infections;
        if (TShape.Has(parts, Parts.Latency))
        {
            onset = rates.Onset * x.Exposed;
            x.Exposed = x.Exposed - onset + infections;
        }

        if (TShape.Has(parts, Parts.Waning))
        {
            T waned = rates.Waning * x.Recovered;
            susceptible += waned;
            x.Recovered -= waned;
        }

        if (TShape.IsExtended)
        {
            x.Recovered += removed + immunised;
            x.Infections += infections;
        }

        x.Susceptible = susceptible;
        x.Infected = infected - deaths - removed + onset;
        x.Deceased += deaths;
        return infections;
    }

    /// <summary>The share of the susceptible made immune in a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Immunising(Parts parts, in Rates<T> rates, T vaccination, T dt) =>
        TShape.Has(parts, Parts.ImperfectVaccine) ? rates.Efficacy * vaccination * dt : vaccination * dt;

    /// <summary>The share of the infected who recover or are isolated in a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Removal(Parts parts, in Rates<T> rates, T lockdown, T dt) =>
        TShape.Has(parts, Parts.Contacts) ? rates.Recovery : T.MultiplyAdd(lockdown, dt, rates.Recovery);

    /// <summary>The share that doses go to: the susceptible, and the others alive as far as targeting fails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Recipients(Parts parts, in Shares<T> x, in Rates<T> rates) => TShape.Has(parts, Parts.ImperfectVaccine)
        ? T.MultiplyAdd(rates.Waste, T.All(1) - x.Susceptible - x.Deceased, x.Susceptible)
        : x.Susceptible;

    /// <summary>y: what fairness compares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Burden(Parts parts, in Shares<T> x) =>
        TShape.Has(parts, Parts.BurdenOfDeaths) ? x.Deceased
        : TShape.Has(parts, Parts.BurdenOfInfections) ? x.Infections
        : x.Infected + x.Deceased;
}
