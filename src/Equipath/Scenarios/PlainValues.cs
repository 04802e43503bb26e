namespace Equipath;

/// <summary>The value that a scenario gives a parameter in a group, apart from any distribution or draw.</summary>
internal static class PlainValues
{
    /// <summary>The group's own value, or else the scenario's. It is 0 for a part of the model that is left out.</summary>
    public static double Of(Parameter parameter, Group group, ScenarioDefinition definition) => parameter switch
    {
        Parameter.Transmission => group.Transmission ?? 0,
        Parameter.TransmissionFactor => 1,
        Parameter.Recovery => group.Recovery,
        Parameter.Mortality => group.Mortality,
        Parameter.LatentDays => definition.Disease.LatentDays ?? 0,
        Parameter.ImmunityDays => definition.Disease.ImmunityDays ?? 0,
        Parameter.Efficacy => group.Efficacy ?? definition.Vaccination.Efficacy,
        Parameter.Compliance => definition.Lockdown.Compliance,
        Parameter.Exposed => group.Exposed,
        Parameter.Infected => group.Infected,
        Parameter.Recovered => group.Recovered,
        Parameter.InfectiousDays => group.InfectiousDays ?? 1 / group.RemovalRate,
        Parameter.Fatality => group.InfectionFatality,
        Parameter.Admitted => group.Admitted ?? 0,
        Parameter.EfficacySevere => group.EfficacySevere ?? definition.Vaccination.EfficacySevere,
        Parameter.EfficacyOnward => group.EfficacyOnward ?? definition.Vaccination.EfficacyOnward,
        Parameter.DelayDays => definition.Vaccination.DelayDays ?? 0,
        Parameter.ProtectionDays => definition.Vaccination.ProtectionDays ?? 0,
        Parameter.StayDays => definition.Hospital?.StayDays ?? 0,
        Parameter.Hospitalised => group.Hospitalised,
        Parameter.Vaccinated => group.Vaccinated,
        _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
    };
}
