using System.Collections.Immutable;

namespace Equipath;

/// <summary>
/// Shares and orders over time for a group, a class or everyone. With no aftermath, the last day repeats the last order.
/// </summary>
public sealed record Trajectory
{
    /// <summary>Whom it covers.</summary>
    public required TrajectoryScope Scope { get; init; }

    /// <summary>The name of the group or class; <c>All</c> for everyone.</summary>
    public required string Name { get; init; }

    /// <summary>The days of the values, from 0 to the end of any aftermath. Not every step need be kept.</summary>
    public required ImmutableArray<double> Days { get; init; }

    /// <summary>The share I.</summary>
    public required Band Infected { get; init; }

    /// <summary>The share D.</summary>
    public required Band Deceased { get; init; }

    /// <summary>The order V.</summary>
    public required Band Vaccination { get; init; }

    /// <summary>The order L.</summary>
    public required Band Lockdown { get; init; }

    /// <summary>People who need a bed. Only the overall trajectory has it, and only if beds are modelled.</summary>
    public Band? Patients { get; init; }
}

/// <summary>Whom a trajectory covers.</summary>
public enum TrajectoryScope
{
    /// <summary>Everyone, by population.</summary>
    Overall,

    /// <summary>A class of groups, by population.</summary>
    Class,

    /// <summary>One group.</summary>
    Group,
}

/// <summary>
/// A value by day, over runs. Single groups have no percentiles (empty arrays) when there are over 200 of them.
/// </summary>
/// <param name="Mean">The mean.</param>
/// <param name="P10">The 10th percentile, to within 1% of that day's range over the runs.</param>
/// <param name="P90">The 90th percentile, to the same accuracy.</param>
public sealed record Band(ImmutableArray<double> Mean, ImmutableArray<double> P10, ImmutableArray<double> P90);
