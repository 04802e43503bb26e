using Equipath.Files;
using static System.FormattableString;
using static Equipath.Cli.ScenarioSummary;

namespace Equipath.Cli;

/// <summary>Lists the values that a scenario file leaves out and that bear on the answer.</summary>
internal static class DefaultsTaken
{
    public static List<string> Of(LoadedScenario loaded)
    {
        ScenarioDefinition definition = loaded.Scenario.Definition;
        TomlNode file = loaded.Written;
        bool isFormat1 = definition.Format == 1;
        bool vaccinates = !isFormat1 && !ControlChecks.VaccinationIsOff(definition);
        return Sentences(
            file["format"] is null ? "format = 1, the paper's model; format 2 is the one for real decisions" : null,
            !isFormat1 && file["aftermath_days"] is null ? Invariant($"aftermath_days = {definition.AftermathDays}") : null,
            file["step"] is null ? "step = 1" : null,
            isFormat1 && file["uncertainty"] is null ? "uncertainty = \"proportional\"" : null,
            vaccinates && file.Table("vaccination")["action"] is null ? "vaccination.action = \"all-or-nothing\"" : null,
            vaccinates && file.Table("vaccination")["targeting"] is null ? "vaccination.targeting = 0" : null,
            definition.Vaccination is { Cost: null, DosePrice: > 0 }
                ? $"vaccination.cost = {Number(loaded.Scenario.VaccinationCost)}, which is 100 dose prices"
                : null,
            definition.Lockdown.Cost is null && !ControlChecks.LockdownIsOff(definition)
                ? $"lockdown.cost = {Number(loaded.Scenario.LockdownCost)}, the mean output lost in a day of full lockdown"
                : null,
            file.Table("lockdown")["effect"] is null
                ? $"lockdown.effect = \"{ControlKeys.Effects[(int)definition.Lockdown.Effect]}\""
                : null,
            !isFormat1 && file.Table("fairness")["burden"] is null ? "fairness.burden = \"deaths\"" : null,
            file.Table("fairness")["measure"] is null ? $"fairness.measure = \"{definition.Fairness.Measure}\"" : null,
            file.Table("fairness")["weight"] is null
                ? "fairness.weight = 0, so plan minimises cost alone unless it is given a target"
                : null,
            isFormat1 && file.Table("economy")["value_of_life"] is null
                ? "economy.value_of_life = 0, so a death costs only the output lost within the horizon"
                : null);
    }
}
