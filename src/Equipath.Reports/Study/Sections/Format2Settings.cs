using static Equipath.Reports.SettingPhrases;

namespace Equipath.Reports;

/// <summary>Format 2's model in sentences. A value that differs by group is given as a range.</summary>
internal sealed class Format2Settings(StudyView study) : IModelSettings
{
    private readonly ScenarioDefinition _definition = study.Definition;
    private readonly Vaccination _vaccine = study.Definition.Vaccination;

    public string Isolation =>
        "Lockdown isolates a share of the infectious each day. They infect nobody more, but are as likely to die as before.";

    public string?[] Disease() =>
    [
        $"A case is infectious for {Range(Each(group => 1 / group.RemovalRate), Days)} on average.",
        $"Without a vaccine{(_definition.Hospital is null ? "" : " but with a bed")}, "
            + $"{Shares(Parameter.Fatality)} of infections end in death.",
        _definition.Disease.Imports > 0
            ? $"Infections from outside add {Numbers.Amount(_definition.Disease.Imports)} a day if all are susceptible."
            : null,
        _definition.Groups.Any(group => group.Deceased > 0)
            ? $"Deaths before {study.Words.Day(0)} are in no count or cost."
            : null,
        study.Words.HasAftermath
            ? $"After the last order the epidemic runs on for {Wording.Plural(_definition.AftermathDays!.Value, "day")}, "
                + "and all of that counts."
            : null,
    ];

    public string?[] Protection() =>
    [
        _vaccine.Action == VaccineAction.Leaky
            ? $"A dose cuts the risk of infection at each exposure by {Shares(Parameter.Efficacy)}."
            : $"A dose makes {Shares(Parameter.Efficacy)} of the susceptible people who get it immune.",
        IsGiven(Parameter.EfficacySevere)
            ? $"In those infected all the same, it cuts severe disease and death by {Shares(Parameter.EfficacySevere)}."
            : null,
        IsGiven(Parameter.EfficacyOnward) ? $"It cuts onward spread by {Shares(Parameter.EfficacyOnward)}." : null,
        $"Protection starts {(_vaccine.DelayDays is { } delay ? $"after {Days(delay)} on average" : "at once")}, "
            + $"and {(_vaccine.ProtectionDays is { } lasts ? $"lasts {Days(lasts)} on average" : "does not fade")}.",
        _vaccine is { Revaccinate: true, ProtectionDays: not null }
            ? "People take another dose once it has faded."
            : "Nobody takes more than one dose.",
    ];

    public string?[] Uptake() =>
    [
        Range(Each(group => group.MaxVaccination ?? _vaccine.MaxRate)) is { } rate
            ? $"A group can give doses to at most {rate} of its people a day." : null,
        $"{Range(Each(group => group.MaxUptake ?? _vaccine.MaxUptake ?? 1))} of people will take a dose"
            + (IsGiven(Parameter.Vaccinated) ? $", counting the {Shares(Parameter.Vaccinated)} who have had one." : "."),
    ];

    public string?[] Losses()
    {
        Economy economy = _definition.Economy;
        string years = economy.ValueOfLifeYear > 0
            ? $", with {study.Words.Money(economy.ValueOfLifeYear)} for each year of life lost"
            : "";
        return
        [
            "People produce nothing while infectious or in hospital.",
            _definition.Groups.Any(group => economy.CostOfDeath(group) > 0)
                ? $"A death costs {Range(Each(group => economy.CostOfDeath(group)), cost => study.Words.Money(cost))}{years}."
                : "No value is put on a life, so a death adds nothing to the cost.",
            economy.DiscountRate > 0
                ? $"Later costs are discounted at {Share(economy.DiscountRate)} a year; counts of people are not."
                : "Later costs are not discounted.",
        ];
    }

    public string?[] Patients(Hospital hospital) =>
    [
        $"Without a vaccine, {Shares(Parameter.Admitted)} of infections end in hospital, "
            + $"for {Days(hospital.StayDays!.Value)} on average.",
    ];

    private IEnumerable<double?> Each(Func<Group, double?> value) => _definition.Groups.Select(value);

    private string? Shares(Parameter parameter) => Range(Each(group => PlainValues.Of(parameter, group, _definition)));

    private bool IsGiven(Parameter parameter) =>
        _definition.Groups.Any(group => PlainValues.Of(parameter, group, _definition) > 0);
}
