using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Studies;

/// <summary>
/// Rules of thumb that spare <c>check</c> a plan where no trap is in sight. They raise no warning themselves, and a study
/// measures without them. They take each group as a closed SIR epidemic.
/// </summary>
internal static class TrapScreen
{
    /// <summary>Up to this much growth in a step, Euler's error in the size of an epidemic is a few percent.</summary>
    private const double GrowthPerStep = 0.2;

    /// <summary>An epidemic is over when it has shrunk by e to this power since its peak.</summary>
    private const double Decay = 4;

    public static bool AnyMayBite(Model model)
    {
        ScenarioDefinition definition = model.Definition;
        if (definition.Hospital is not null || !definition.Mixing.IsEmpty || RepeatDoseTrap.CanRepeat(definition)
            || definition.Disease is not { ImmunityDays: null, Season: null, Changes.IsEmpty: true })
        {
            return true;
        }

        for (int j = 0; j < model.Groups; j++)
        {
            if (definition.Groups[j].Deceased > 0 || MayBiteIn(model, j))
            {
                return true;
            }
        }

        return false;
    }

    private static bool MayBiteIn(Model model, int j)
    {
        ScenarioDefinition definition = model.Definition;
        Group group = definition.Groups[j];
        double ill = group.Infected + group.Exposed, removal = group.RemovalRate;
        double reproduction = group.Transmission!.Value * group.Susceptible / removal;
        double growth = (reproduction - 1) / (1 / removal + (definition.Disease.LatentDays ?? 0) * Math.Max(1, reproduction));
        double rise = growth > 0 ? -Math.Log(ill) / growth : 0;
        bool isOver = rise + Decay / Math.Min(Math.Abs(growth), removal) <= definition.Days;

        // What one infection costs, and the isolation that would pay on day 0 for its cure alone.
        double death = definition.Economy.ValueOfLife + group.Output * definition.Days;
        double infection = group.Output / removal + group.InfectionFatality * (death - group.Output * rise);
        double isolation = IsolationTrap.CanIsolate(definition)
            ? ill * group.InfectionFatality * death / removal / model.Controls[Control.Lockdown].QuadraticCost
            : 0;
        return !isOver || growth * model.Step > GrowthPerStep || isolation > Trial.Material / 2 * removal
            || (growth > 0 && !VaccineEndsIt(model, j, reproduction, rise, infection));
    }

    /// <summary>
    /// Whether herd immunity can be bought before the peak for far less than the epidemic or a lockdown would cost. A plan then
    /// leans on the vaccine, and leaves no wave for later.
    /// </summary>
    private static bool VaccineEndsIt(Model model, int j, double reproduction, double rise, double costOfInfection)
    {
        Control vaccine = model.Controls[Control.Vaccination], lockdown = model.Controls[Control.Lockdown];
        double rate = Math.Log(reproduction) / rise;
        double vaccinating = vaccine.QuadraticCost * rate * rate / 2 * rise + vaccine.Prices![j] * (1 - 1 / reproduction);
        double level = lockdown.IsStrictness
            ? 1 - 1 / Math.Sqrt(reproduction)
            : (reproduction - 1) * model.Definition.Groups[j].RemovalRate;
        double lockingDown = (lockdown.QuadraticCost * level / 2 + lockdown.Prices![j]) * level * rise;
        double enduring = (1 - 1 / (reproduction * reproduction)) * costOfInfection;
        return model.Limits is { RationsDoses: false, FirstVaccineStep: 0 } && rate <= vaccine.Ceilings[j]
            && vaccinating < Math.Min(lockingDown, enduring) / 2;
    }
}
