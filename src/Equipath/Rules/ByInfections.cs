using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Rules;

/// <summary>Doses follow the people who are infected now.</summary>
internal sealed class ByInfections() : Rule("by-infections", "Doses by infections")
{
    /// <summary>Never quite 0, so that doses which the infected groups cannot use go to the others by population.</summary>
    public override double Need(Belief belief, int group) => Math.Max(belief[Observable.Infectious][group], 1e-30);
}
