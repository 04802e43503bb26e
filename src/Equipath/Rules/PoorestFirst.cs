namespace Equipath.Rules;

/// <summary>Doses go up the groups by income, or by output where incomes are not given.</summary>
internal sealed class PoorestFirst() : Rule("poorest-first", "Poorest first")
{
    public override double Priority(Group group) => -(group.Income ?? group.Output);
}
