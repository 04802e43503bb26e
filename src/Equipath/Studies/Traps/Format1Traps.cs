using Equipath.Epidemic;

namespace Equipath.Studies;

/// <summary>
/// Format 1 keeps its figures, and with them some ways to mislead. Each is measured by replaying one set of orders with and
/// without it, and is reported only where it changes what the reader is told.
/// </summary>
internal static class Format1Traps
{
    /// <summary>The traps that bite under the mean orders of a study's headline policy.</summary>
    public static IEnumerable<StudyWarning> InStudy(Model model, StudyResult result)
    {
        PolicyResult policy = result.Policies.Single(one => one.Id == result.Headline);
        return model.Definition.Format == 1
            ? Measure(new Trial(model, TrialOrders.Of(policy), $"the orders of \"{policy.Title}\""), policy.Id)
            : [];
    }

    /// <summary>Those that bite under a quick plan, for a scenario that has had no study.</summary>
    public static List<string> InScenario(Scenario scenario)
    {
        // This method is kept apart from the measurements, so that a scenario which passes the screen loads none of their code.
        return scenario.Definition.Format == 1 && TrapScreen.AnyMayBite(scenario) ? UnderQuickPlan(scenario) : [];
    }

    private static List<string> UnderQuickPlan(Scenario scenario) =>
        [.. Measure(QuickPlan.Of(Model.Of(scenario)), null).Select(warning => warning.Message)];

    private static IEnumerable<StudyWarning> Measure(Trial trial, string? policy)
    {
        (WarningKind Kind, string? Finding)[] findings =
        [
            (WarningKind.HorizonTooShort, HorizonTrap.Measure(trial)),
            (WarningKind.NeedsFormat2, RepeatDoseTrap.Measure(trial)),
            (WarningKind.NeedsFormat2, PastDeathsTrap.Measure(trial)),
            (WarningKind.NeedsFormat2, IsolationTrap.Measure(trial)),
            (WarningKind.NeedsFormat2, StepTrap.Measure(trial)),
        ];
        return findings.Where(trap => trap.Finding is not null).Select((trap, place) => new StudyWarning(
            trap.Kind, policy, $"{trap.Finding} {(place == 0 ? HowToMove(trial.Definition) : "To move, write format = 2.")}"));
    }

    /// <summary>Names those of the scenario's keys that format 2 refuses or reads differently.</summary>
    private static string HowToMove(ScenarioDefinition definition)
    {
        bool vaccinates = !ControlChecks.VaccinationIsOff(definition);
        bool isolates = IsolationTrap.CanIsolate(definition);
        (bool Applies, string Change)[] changes =
        [
            (definition.Uncertainty == UncertaintyKind.Additive,
                "remove uncertainty, and give each noise as a share of the order"),
            (definition.Hospital is not null, "replace hospital.share with hospital.stay_days and each group's admitted"),
            (definition.Fairness.Burden == BurdenKind.InfectedAndDeceased && definition.Groups.Length > 1,
                "choose another fairness.burden, such as \"deaths\""),
            (isolates, "keep lockdown.effect = \"isolation\", which is no longer the default"),
            (vaccinates && definition.Vaccination.Targeting == 1,
                "keep vaccination.targeting = 1, which is no longer the default"),
            (vaccinates, "read vaccination rates as shares of all a group's people"),
        ];
        return "To move, write format = 2"
            + string.Concat(changes.Where(change => change.Applies).Select(change => $"; {change.Change}")) + ".";
    }
}
