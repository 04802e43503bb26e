namespace Equipath;

/// <summary>The setting of a simple rule.</summary>
/// <param name="Vaccination">
/// The doses it shares out in a day, before the limits: as a share of the people, or in format 1 of all who could have one.
/// </param>
/// <param name="Lockdown">L while lockdown is on.</param>
/// <param name="Until">The day on which vaccination stops.</param>
/// <param name="Threshold">The infected share of a group above which its lockdown goes on, if the rule has one.</param>
/// <param name="Description">The whole setting as a sentence.</param>
public sealed record RuleSetting(double Vaccination, double Lockdown, double Until, double? Threshold, string Description)
{
    /// <summary>The highest V that it orders in any one group.</summary>
    public double Pace { get; init; }

    /// <summary>The doses a head at which a group has had its turn, if there is such a point.</summary>
    public double? Coverage { get; init; }

    /// <summary>The day on which lockdown stops.</summary>
    public double LockdownUntil { get; init; }
}
