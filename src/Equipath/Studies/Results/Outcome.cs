namespace Equipath;

/// <summary>What a policy means for a group, a class or everyone, over the horizon.</summary>
public sealed record Outcome
{
    /// <summary>The name of the group or class; <c>All</c> for everyone.</summary>
    public required string Name { get; init; }

    /// <summary>For a group, the name of its class, if the result has classes.</summary>
    public string? Class { get; init; }

    /// <summary>N, in people.</summary>
    public required double Population { get; init; }

    /// <summary>The orders of day 0.</summary>
    public required TodaysOrders Today { get; init; }

    /// <summary>The share D at the end.</summary>
    public required Estimate Deceased { get; init; }

    /// <summary>People who die.</summary>
    public required Estimate Deaths { get; init; }

    /// <summary>New infections.</summary>
    public required Estimate Infections { get; init; }

    /// <summary>Doses given.</summary>
    public required Estimate Doses { get; init; }

    /// <summary>All costs, in money.</summary>
    public required Estimate Money { get; init; }
}

/// <summary>The orders of day 0, as a mean over runs. For several groups, rates are means by population.</summary>
/// <param name="Vaccination">V: the share of the susceptible to vaccinate in a day.</param>
/// <param name="Doses">Doses a day.</param>
/// <param name="Lockdown">L: the share of the infected to isolate in a day, or the strictness of a cut in contacts.</param>
/// <param name="LockdownPeople">
/// L in people: the infected to isolate in a day, or L times the living for a cut in contacts.
/// </param>
public sealed record TodaysOrders(double Vaccination, double Doses, double Lockdown, double LockdownPeople);

/// <summary>A policy's cost by kind, in money.</summary>
/// <param name="Illness">Output lost by the infected and the deceased.</param>
/// <param name="Lives">The value of the lives lost.</param>
/// <param name="Vaccination">The price of doses and the quadratic cost of giving them.</param>
/// <param name="Lockdown">Output lost under lockdown and its quadratic cost.</param>
/// <param name="Overflow">The cost of patients without a bed.</param>
public sealed record CostsByKind(Estimate Illness, Estimate Lives, Estimate Vaccination, Estimate Lockdown, Estimate Overflow);
