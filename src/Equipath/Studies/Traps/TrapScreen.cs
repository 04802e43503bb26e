namespace Equipath.Studies;

/// <summary>
/// Rules of thumb that spare <c>check</c> a plan where no trap is in sight. They raise no warning themselves, and a study
/// measures without them. They take each group as a closed SIR epidemic, and build no model, so that they start at once.
/// </summary>
internal static class TrapScreen
{
    /// <summary>Up to this much growth in a step, Euler's error in the size of an epidemic is a few percent.</summary>
    private const double GrowthPerStep = 0.2;

    /// <summary>An epidemic is over when it has shrunk by e to this power since its peak.</summary>
    private const double Decay = 4;

    public static bool AnyMayBite(Scenario scenario)
    {
        ScenarioDefinition definition = scenario.Definition;
        if (definition.Hospital is not null || !definition.Mixing.IsEmpty || RepeatDoseTrap.CanRepeat(definition)
            || definition.Disease is not { ImmunityDays: null, Season: null, Changes.IsEmpty: true })
        {
            return true;
        }

        foreach (Group group in definition.Groups)
        {
            if (group.Deceased > 0 || MayBiteIn(scenario, group))
            {
                return true;
            }
        }

        return false;
    }

    private static bool MayBiteIn(Scenario scenario, Group group)
    {
        ScenarioDefinition definition = scenario.Definition;
        double ill = group.Infected + group.Exposed, removal = group.RemovalRate;
        double reproduction = group.Transmission!.Value * group.Susceptible / removal;
        double growth = (reproduction - 1) / (1 / removal + (definition.Disease.LatentDays ?? 0) * Math.Max(1, reproduction));
        double rise = growth > 0 ? -Math.Log(ill) / growth : 0;
        bool isOver = rise + Decay / Math.Min(Math.Abs(growth), removal) <= definition.Days;

        // What one infection costs, and the isolation that would pay on day 0 for its cure alone.
        double death = definition.Economy.ValueOfLife + group.Output * definition.Days;
        double infection = group.Output / removal + group.InfectionFatality * (death - group.Output * rise);
        double isolation = IsolationTrap.CanIsolate(definition)
            ? ill * group.InfectionFatality * death / removal / scenario.LockdownCost
            : 0;
        return !isOver || growth * definition.Step > GrowthPerStep || isolation > Trial.Material / 2 * removal
            || (growth > 0 && !VaccineEndsIt(scenario, group, reproduction, rise, infection));
    }

    /// <summary>
    /// Whether herd immunity can be bought before the peak for far less than the epidemic or a lockdown would cost. A plan then
    /// leans on the vaccine, and leaves no wave for later.
    /// </summary>
    private static bool VaccineEndsIt(Scenario scenario, Group group, double reproduction, double rise, double costOfInfection)
    {
        var (vaccine, lockdown) = (scenario.Definition.Vaccination, scenario.Definition.Lockdown);
        double rate = Math.Log(reproduction) / rise;
        double vaccinating = scenario.VaccinationCost * rate * rate / 2 * rise + vaccine.DosePrice * (1 - 1 / reproduction);
        double level = lockdown.Effect == LockdownEffect.Contacts
            ? 1 - 1 / Math.Sqrt(reproduction)
            : (reproduction - 1) * group.RemovalRate;
        double price = (group.OutputLoss ?? lockdown.OutputLoss) * group.Output;
        double lockingDown = (scenario.LockdownCost * level / 2 + price) * level * rise;
        double enduring = (1 - 1 / (reproduction * reproduction)) * costOfInfection;
        return vaccine is { DosesPerDay: null, Stock: null, Deliveries.IsEmpty: true, MaxUptake: null, AvailableFrom: <= 0 }
            && group.MaxUptake is null && rate <= (group.MaxVaccination ?? vaccine.MaxRate ?? 1 / scenario.Definition.Step)
            && vaccinating < Math.Min(lockingDown, enduring) / 2;
    }
}
