using System.Collections.Immutable;

namespace Equipath;

/// <summary>Orders fixed in advance, for every step and group.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Groups">The orders of each of the scenario's groups, joined to them by name.</param>
public sealed record Schedule(string Name, ImmutableArray<GroupSchedule> Groups);

/// <summary>One group's orders: a value for each step, from day 0.</summary>
/// <param name="Group">The group's name.</param>
/// <param name="Vaccination">
/// V: in format 2, doses a day divided by the group's population; in format 1, the share of the susceptible vaccinated in a day.
/// </param>
/// <param name="Lockdown">L.</param>
public sealed record GroupSchedule(string Group, ImmutableArray<double> Vaccination, ImmutableArray<double> Lockdown);
