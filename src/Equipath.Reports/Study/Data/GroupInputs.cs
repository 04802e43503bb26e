namespace Equipath.Reports;

/// <summary>The columns of what a scenario says about each group. A column of nulls is not shown.</summary>
internal static class GroupInputs
{
    public static (string Heading, string Unit, Func<Group, double?> Of)[] Of(StudyView study) =>
    [
        ("Output", $"{study.Words.MoneyUnit} a person and day", group => group.Output),
        ("Transmission", "a day", group => group.Transmission),
        .. study.Words.IsFormat1 ? Format1() : Format2(study.Definition),
    ];

    private static (string, string, Func<Group, double?>)[] Format1() =>
    [
        ("Recovery", "% of infected a day", group => 100 * group.Recovery),
        ("Mortality", "% of infected a day", group => 100 * group.Mortality),
        ("Infected", "% at the start", group => 100 * group.Infected),
        ("Immune", "% at the start", group => 100 * group.Recovered),
    ];

    private static (string, string, Func<Group, double?>)[] Format2(ScenarioDefinition definition)
    {
        Vaccination vaccine = definition.Vaccination;
        return
        [
            ("Infectious for", "days", group => 1 / group.RemovalRate),
            ("Admitted", "% of infections", group => 100 * group.Admitted),
            ("Fatality", "% of infections", group => 100 * group.InfectionFatality),
            ("Life left", "years", group => group.YearsLeft),
            ("Value of a life", new Wording(definition).MoneyUnit, IfVaried(definition.Economy.CostOfDeath)),
            ("Infectious", "% at the start", group => 100 * group.Infected),
            ("Recovered", "% at the start", group => 100 * group.Recovered),
            ("Vaccinated", "% at the start", IfVaried(group => 100 * group.Vaccinated)),
            ("Uptake", "% at most", IfVaried(group => 100 * (group.MaxUptake ?? vaccine.MaxUptake ?? 1))),
            ("Efficacy", "% against infection", IfVaried(group => 100 * (group.Efficacy ?? vaccine.Efficacy))),
            ("Efficacy", "% against severe disease", IfVaried(group => 100 * (group.EfficacySevere ?? vaccine.EfficacySevere))),
            ("Efficacy", "% against spread", IfVaried(group => 100 * (group.EfficacyOnward ?? vaccine.EfficacyOnward))),
        ];

        // A value that all groups share has its sentence among the settings.
        Func<Group, double?> IfVaried(Func<Group, double> value) =>
            definition.Groups.DistinctBy(value).Count() > 1 ? group => value(group) : _ => null;
    }
}
