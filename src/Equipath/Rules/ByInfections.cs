using Equipath.Epidemic;

namespace Equipath.Rules;

/// <summary>Doses follow the people who are infected now.</summary>
internal sealed class ByInfections() : Rule("by-infections", "Doses by infections")
{
    /// <summary>Never quite 0, so that doses which the infected groups cannot use go to the others by population.</summary>
    public override double Need(State state, int group) => Math.Max(state.Groups[group].Infected, 1e-30);
}
