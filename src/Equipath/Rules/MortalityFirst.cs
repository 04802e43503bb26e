namespace Equipath.Rules;

/// <summary>Doses go down the groups by the chance that an infection ends in death.</summary>
internal sealed class MortalityFirst() : Rule("mortality-first", "Highest mortality first")
{
    public override double Priority(Group group) => group.InfectionFatality;
}
