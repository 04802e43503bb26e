using static Equipath.Reports.SettingPhrases;

namespace Equipath.Reports;

/// <summary>The paper's model in sentences.</summary>
internal sealed class Format1Settings(StudyView study) : IModelSettings
{
    private readonly ScenarioDefinition _definition = study.Definition;
    private readonly Vaccination _vaccine = study.Definition.Vaccination;

    public string Isolation =>
        "Lockdown isolates a share of the infected each day, who then neither infect others nor die of the disease.";

    public string?[] Disease() => [];

    public string?[] Protection() => [$"A dose protects {Share(_vaccine.Efficacy)} of the susceptible people who get it."];

    public string?[] Uptake() =>
    [
        Range(_definition.Groups.Select(group => group.MaxVaccination ?? _vaccine.MaxRate)) is { } rate
            ? $"A group can vaccinate at most {rate} of its susceptible people a day." : null,
        Range(_definition.Groups.Select(group => group.MaxUptake ?? _vaccine.MaxUptake)) is { } uptake
            ? $"Uptake stops at {uptake}." : null,
    ];

    public string?[] Losses() =>
    [
        "People produce nothing while infected, or after death.",
        _definition.Economy.ValueOfLife > 0
            ? $"A life is valued at {study.Words.Money(_definition.Economy.ValueOfLife)} beyond that."
            : "No other value is put on a life, so a death counts for more where output is higher.",
    ];

    public string?[] Patients(Hospital hospital) =>
    [
        Range(_definition.Groups.Select(group => (double?)(group.HospitalShare ?? hospital.Share)))
            + " of the infected need a bed.",
    ];
}
