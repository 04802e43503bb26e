using Equipath.Fairness;

namespace Equipath;

/// <summary>Finds every fault in a definition. A comparison with NaN is false, so one bad number raises one fault.</summary>
internal static class ScenarioChecks
{
    public static List<Fault> Run(ScenarioDefinition definition)
    {
        var findings = new Findings();
        if (!IsWhole(definition))
        {
            findings.Add(
                "scenario", $"a part of it is null, or an array that was never set.", $"Leave optional parts as they are.");
            return findings.Faults;
        }

        HorizonChecks.Run(definition, findings);
        GroupChecks.Run(definition, findings);
        ControlChecks.Run(definition, findings);
        CheckDisease(definition, findings);
        CheckFairness(definition, findings);
        CheckHospital(definition, findings);
        findings.Range("economy.value_of_life", definition.Economy.ValueOfLife, Quantity.Amount);
        findings.Range("uniform.transmission", definition.Uniform.Transmission, Quantity.Rate);
        findings.Range("uniform.recovery", definition.Uniform.Recovery, Quantity.Rate);
        findings.Range("uniform.mortality", definition.Uniform.Mortality, Quantity.DeathRate);
        findings.Range("uniform.output", definition.Uniform.Output, Quantity.Amount);
        if (!definition.UncertainValues.IsEmpty || definition.Draws is not null)
        {
            UncertaintyChecks.Run(definition, findings);
        }

        StepCheck.Run(definition, findings);
        return findings.Faults;
    }

    private static bool IsWhole(ScenarioDefinition definition) => definition is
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

    private static void CheckDisease(ScenarioDefinition definition, Findings findings)
    {
        Disease disease = definition.Disease;
        findings.Range("disease.latent_days", disease.LatentDays, Quantity.Duration);
        findings.Range("disease.immunity_days", disease.ImmunityDays, Quantity.Duration);
        findings.Range("disease.noise", disease.Noise, Quantity.Noise);
        if (disease.Noise > 0 && definition.Uncertainty == UncertaintyKind.Additive)
        {
            findings.Add(
                "disease.noise",
                $"disease.noise is set, but uncertainty is \"additive\", which has noise on orders alone.",
                $"Remove it, or set uncertainty = \"proportional\".");
        }

        if (disease.Season is { } season)
        {
            findings.Range("disease.season.amplitude", season.Amplitude, Quantity.Share);
            findings.Range("disease.season.peak", season.PeakDay, Quantity.Any);
            findings.Range("disease.season.period_days", season.PeriodDays, Quantity.Duration);
        }

        for (int index = 0; index < disease.Changes.Length; index++)
        {
            TransmissionChange change = disease.Changes[index];
            string key = FormattableString.Invariant($"disease.changes[{index}]");
            findings.Range(key + ".day", change.Day, Quantity.Day);
            findings.Range(key + ".factor", change.Factor, Quantity.Amount);
            if (index > 0 && change.Day <= disease.Changes[index - 1].Day)
            {
                findings.Add(
                    key,
                    $"the change on day {change.Day} does not come after that on day {disease.Changes[index - 1].Day}.",
                    $"Give one change for each day, in order.");
            }
        }
    }

    private static void CheckFairness(ScenarioDefinition definition, Findings findings)
    {
        FairnessGoal goal = definition.Fairness;
        findings.Range("fairness.weight", goal.Weight, Quantity.Weight);
        findings.Range("fairness.aversion", goal.Aversion, Quantity.Aversion);
        if (goal.Custom is null && Measures.Find(goal.Measure) is null)
        {
            string cure = Spelling.Suggest(goal.Measure, Measures.All.Select(measure => measure.Name));
            findings.Add("fairness.measure", $"there is no measure \"{goal.Measure}\".", $"{cure}");
        }

        if (goal.BetweenClasses && !definition.Groups.IsEmpty && definition.Groups.All(group => group.Class is null))
        {
            findings.Add(
                "fairness.between",
                $"fairness.between is \"classes\", but no group has a class.",
                $"Give every group a class, or remove fairness.between.");
        }
    }

    private static void CheckHospital(ScenarioDefinition definition, Findings findings)
    {
        bool ownBeds = definition.Groups.Any(group => group.Beds is not null);
        if (definition.Hospital is not { } hospital)
        {
            return;
        }

        findings.Range("hospital.share", hospital.Share, Quantity.Share);
        findings.Range("hospital.beds", hospital.Beds, Quantity.Amount);
        findings.Range("hospital.overflow_cost", hospital.OverflowCost, Quantity.Amount);
        if (ownBeds && hospital.Beds is not null)
        {
            findings.Add(
                "hospital.beds",
                $"hospital.beds gives beds that all groups share, but groups have their own beds too.",
                $"Keep one of the two.");
        }
        else if (!ownBeds && hospital.Beds is null && !definition.Groups.IsEmpty)
        {
            findings.Add("hospital.beds", $"the number of beds is missing.", $"Give hospital.beds, or beds for every group.");
        }
    }
}
