using Equipath.Fairness;

namespace Equipath;

/// <summary>
/// Finds every fault in a definition. The reader passes NaN for a number that it has refused. Comparisons with NaN are false,
/// so the checks that relate one value to another add no second fault for it.
/// </summary>
internal static class ScenarioChecks
{
    public static List<Fault> Run(ScenarioDefinition definition)
    {
        var faults = new KeyFaults();
        if (!HasNoNulls(definition))
        {
            faults.Add(
                "scenario", $"a part of it is null, or an array that was never set.", $"Leave optional parts as they are.");
            return faults.All;
        }

        HorizonChecks.Run(definition, faults);
        GroupChecks.Run(definition, faults);
        ControlChecks.Run(definition, faults);
        CheckDisease(definition, faults);
        CheckFairness(definition, faults);
        CheckHospital(definition, faults);
        faults.Check("economy.value_of_life", definition.Economy.ValueOfLife, Quantity.Amount);
        faults.Check("uniform.transmission", definition.Uniform.Transmission, Quantity.Rate);
        faults.Check("uniform.recovery", definition.Uniform.Recovery, Quantity.Rate);
        faults.Check("uniform.mortality", definition.Uniform.Mortality, Quantity.DeathRate);
        faults.Check("uniform.output", definition.Uniform.Output, Quantity.Amount);
        if (!definition.UncertainValues.IsEmpty || definition.Draws is not null)
        {
            UncertaintyChecks.Run(definition, faults);
        }

        StepCheck.Run(definition, faults);
        return faults.All;
    }

    private static bool HasNoNulls(ScenarioDefinition definition) => definition is
    {
        Name: not null,
        Groups.IsDefault: false,
        Mixing.IsDefault: false,
        Vaccination.Deliveries.IsDefault: false,
        Lockdown: not null,
        Fairness.Measure: not null,
        Disease.Changes.IsDefault: false,
        Economy: not null,
        Uniform: not null,
        UncertainValues.IsDefault: false,
        Draws: null or { Columns.IsDefault: false, Rows.IsDefault: false },
        Assumptions.IsDefault: false,
        Sources.IsDefault: false,
    } && definition.Groups.All(group => group?.Name is not null);

    private static void CheckDisease(ScenarioDefinition definition, KeyFaults faults)
    {
        Disease disease = definition.Disease;
        faults.Check("disease.latent_days", disease.LatentDays, Quantity.Duration);
        faults.Check("disease.immunity_days", disease.ImmunityDays, Quantity.Duration);
        faults.Check("disease.noise", disease.Noise, Quantity.Noise);
        if (disease.Noise > 0 && definition.Uncertainty == UncertaintyKind.Additive)
        {
            faults.Add(
                "disease.noise",
                $"disease.noise is set, but uncertainty is \"additive\", which has noise on orders alone.",
                $"Remove it, or set uncertainty = \"proportional\".");
        }

        if (disease.Season is { } season)
        {
            faults.Check("disease.season.amplitude", season.Amplitude, Quantity.Share);
            faults.Check("disease.season.peak", season.PeakDay, Quantity.Any);
            faults.Check("disease.season.period_days", season.PeriodDays, Quantity.Duration);
        }

        for (int index = 0; index < disease.Changes.Length; index++)
        {
            TransmissionChange change = disease.Changes[index];
            string key = FormattableString.Invariant($"disease.changes[{index}]");
            faults.Check(key + ".day", change.Day, Quantity.Day);
            faults.Check(key + ".factor", change.Factor, Quantity.Amount);
            if (index > 0 && change.Day <= disease.Changes[index - 1].Day)
            {
                faults.Add(
                    key,
                    $"the change on day {change.Day} does not come after that on day {disease.Changes[index - 1].Day}.",
                    $"Give one change for each day, in order.");
            }
        }
    }

    private static void CheckFairness(ScenarioDefinition definition, KeyFaults faults)
    {
        FairnessGoal goal = definition.Fairness;
        faults.Check("fairness.weight", goal.Weight, Quantity.Weight);
        faults.Check("fairness.aversion", goal.Aversion, Quantity.Aversion);
        if (goal.Custom is null && Measures.Find(goal.Measure) is null)
        {
            string cure = Spelling.Suggest(goal.Measure, Measures.All.Select(measure => measure.Name));
            faults.Add("fairness.measure", $"there is no measure \"{goal.Measure}\".", $"{cure}");
        }

        if (goal.BetweenClasses && !definition.Groups.IsEmpty && definition.Groups.All(group => group.Class is null))
        {
            faults.Add(
                "fairness.between",
                $"fairness.between is \"classes\", but no group has a class.",
                $"Give every group a class, or remove fairness.between.");
        }
    }

    private static void CheckHospital(ScenarioDefinition definition, KeyFaults faults)
    {
        bool ownBeds = definition.Groups.Any(group => group.Beds is not null);
        if (definition.Hospital is not { } hospital)
        {
            return;
        }

        faults.Check("hospital.share", hospital.Share, Quantity.Share);
        faults.Check("hospital.beds", hospital.Beds, Quantity.Amount);
        faults.Check("hospital.overflow_cost", hospital.OverflowCost, Quantity.Amount);
        if (ownBeds && hospital.Beds is not null)
        {
            faults.Add(
                "hospital.beds",
                $"hospital.beds gives beds that all groups share, but groups have their own beds too.",
                $"Keep one of the two.");
        }
        else if (!ownBeds && hospital.Beds is null && !definition.Groups.IsEmpty)
        {
            faults.Add("hospital.beds", $"the number of beds is missing.", $"Give hospital.beds, or beds for every group.");
        }
    }
}
