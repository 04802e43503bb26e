namespace Equipath.Rules;

/// <summary>
/// A group's lockdown goes on above a threshold of infections, and off below half of it. Doses go by population.
/// </summary>
internal sealed class ThresholdLockdown() : Rule("threshold-lockdown", "Lockdown at a threshold")
{
    public override bool HasThreshold => true;
}
