using System.Collections.Immutable;
using static System.FormattableString;

namespace Equipath.Fitting;

/// <summary>
/// Money, limits and decisions for a fitted scenario that has no base. They are round placeholders, scaled to the place's output and
/// population so that they hold in any currency, and are each shown as an assumption for as long as they are left as they are.
/// </summary>
internal static class DefaultSettings
{
    public const string Source = "a default of equipath fit: replace it with your own figure";

    /// <summary>Money a person and day, where no income is given.</summary>
    public const double Output = 100;

    private const double YearsOfOutputPerLife = 100;
    private const double DaysOfOutputPerDose = 0.5;
    private const double DailyDosesPerPerson = 0.003;

    public static ScenarioDefinition For(ImmutableArray<Group> groups)
    {
        double people = groups.Sum(group => group.Population);
        double output = groups.Sum(group => group.Population * group.Output) / people;
        return new ScenarioDefinition
        {
            Days = 182,
            DecideEvery = 7,
            Groups = groups,
            Vaccination = new Vaccination
            {
                Efficacy = 0.9,
                Targeting = 0,
                DosePrice = Significant.Round(DaysOfOutputPerDose * output, 2),
                MaxRate = 0.02,
                MaxUptake = 0.8,
                DosesPerDay = Significant.Round(DailyDosesPerPerson * people, 2),
            },
            Lockdown = new Lockdown { Effect = LockdownEffect.Contacts, Compliance = 0.4, OutputLoss = 0.2, MaxRate = 1 },
            Economy = new Economy { ValueOfLife = Significant.Round(YearsOfOutputPerLife * 365 * output, 2) },
        };
    }

    public static IEnumerable<Assumption> StillIn(ScenarioDefinition scenario)
    {
        ScenarioDefinition defaults = For(scenario.Groups);
        (Vaccination vaccine, Lockdown lockdown) = (scenario.Vaccination, scenario.Lockdown);
        (bool Holds, FormattableString Text)[] settings =
        [
            (scenario.Groups.All(group => group.Output == Output), $"Everyone produces {Output} in money a day, since no incomes were given."),
            (scenario.Economy.ValueOfLife == defaults.Economy.ValueOfLife,
                $"A life is valued at {defaults.Economy.ValueOfLife:#,0.###}, about {YearsOfOutputPerLife} years of mean output."),
            (vaccine.DosesPerDay == defaults.Vaccination.DosesPerDay && vaccine.AvailableFrom == 0,
                $"There is a vaccine from the first day, and {vaccine.DosesPerDay:#,0.###} doses a day: about {100 * DailyDosesPerPerson}% of the population."),
            (vaccine.DosePrice == defaults.Vaccination.DosePrice, $"A dose costs {vaccine.DosePrice:#,0.###}, about half a day of mean output."),
            ((vaccine.Efficacy, vaccine.Targeting) == (defaults.Vaccination.Efficacy, defaults.Vaccination.Targeting),
                $"One dose protects {100 * vaccine.Efficacy}% at once, and doses also reach people who are already immune."),
            ((vaccine.MaxRate, vaccine.MaxUptake) == (defaults.Vaccination.MaxRate, defaults.Vaccination.MaxUptake),
                $"A group can vaccinate {100 * vaccine.MaxRate}% of its people a day, and {100 * vaccine.MaxUptake}% will accept."),
            (lockdown == defaults.Lockdown,
                $"Full lockdown cuts each person's contacts by {100 * lockdown.Compliance}% and output by {100 * lockdown.OutputLoss}%."),
            ((scenario.Days, scenario.DecideEvery) == (defaults.Days, defaults.DecideEvery), $"Orders are held for a week, and planned 26 weeks ahead."),
        ];
        return settings.Where(setting => setting.Holds).Select(setting => new Assumption(Invariant(setting.Text), Source));
    }
}
