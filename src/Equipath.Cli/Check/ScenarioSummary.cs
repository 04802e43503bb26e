using System.Globalization;
using Equipath.Files;
using Equipath.Sampling;
using static System.FormattableString;

namespace Equipath.Cli;

/// <summary>What a scenario implies, in figures and in sentences.</summary>
internal sealed class ScenarioSummary(LoadedScenario loaded)
{
    public LoadedScenario Loaded => loaded;

    public Scenario Scenario => loaded.Scenario;

    public ScenarioDefinition Definition => loaded.Scenario.Definition;

    public Reproduction Reproduction { get; } = Reproduction.Of(loaded.Scenario);

    public Temperature Temperature { get; } = Temperature.Of(loaded.Scenario);

    private string Currency => Definition.Economy.Currency is { } currency ? " " + currency : "";

    /// <summary>With thousands separated, and to four significant digits or more.</summary>
    public static string Number(double value) => Math.Abs(value) >= 1000 && Math.Abs(value) < 1e15
        ? value.ToString("N0", CultureInfo.InvariantCulture)
        : value.ToString("G4", CultureInfo.InvariantCulture).Replace('E', 'e');

    public static string Percent(double share) => Number(100 * share) + "%";

    public static string Count(double count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public List<string> Model()
    {
        Disease disease = Definition.Disease;
        Vaccination vaccine = Definition.Vaccination;
        Lockdown lockdown = Definition.Lockdown;
        return Sentences(
            Definition.Mixing.IsEmpty
                ? "The groups never meet."
                : $"The groups mix, with {Count(Definition.Mixing.Length, "rate")} of transmission.",
            disease.LatentDays is { } latent ? $"People become infectious after {Count(latent, "day")}." : null,
            disease.ImmunityDays is { } immune ? $"Immunity lasts {Count(immune, "day")}." : null,
            disease.Season is { } season ? $"Transmission swings by {Percent(season.Amplitude)} with the season." : null,
            disease.Changes.IsEmpty
                ? null
                : $"Transmission has dated changes, the first on {Scenario.DayName(disease.Changes[0].Day)}.",
            $"A dose protects {Percent(vaccine.Efficacy)} of the susceptible"
                + (vaccine.Targeting < 1 ? ", and some go to people who are not." : "."),
            lockdown.Effect == LockdownEffect.Contacts
                ? $"Full lockdown removes {Percent(lockdown.Compliance)} of each person's contacts."
                : "Lockdown isolates a share of the infected each day.",
            Definition.Hospital is { } hospital ? Beds(hospital) : null,
            Definition.Economy.ValueOfLife > 0
                ? $"A life is valued at {Number(Definition.Economy.ValueOfLife)}{Currency}."
                : null,
            Fairness(),
            Noise(),
            Definition.UncertainValues.IsEmpty && Definition.Draws is null ? null : Uncertain(),
            Definition.FittedUntil is { } until
                ? Invariant($"Transmission is fitted up to {until:O}, so orders come on top of the measures then in force.")
                : null);
    }

    public List<string> Limits()
    {
        Vaccination vaccine = Definition.Vaccination;
        return Sentences(
            Ceiling(group => group.MaxVaccination ?? vaccine.MaxRate, "Vaccination", "of the susceptible a day"),
            Ceiling(group => group.MaxUptake ?? vaccine.MaxUptake, "Uptake", "of a group"),
            vaccine.DosesPerDay is { } daily ? $"All groups share {Count(daily, "dose")} a day." : null,
            vaccine.Stock is null && vaccine.Deliveries.IsEmpty ? null : Supply(vaccine),
            vaccine.AvailableFrom > 0
                ? $"Vaccination can start on {Scenario.DayName(Scenario.NextDecision(vaccine.AvailableFrom))}."
                : null,
            Ceiling(
                group => group.MaxLockdown ?? Definition.Lockdown.MaxRate,
                "Lockdown",
                Definition.Lockdown.Effect == LockdownEffect.Contacts ? "of full strictness" : "of the infected a day"),
            Scenario.StepsPerDecision > 1 ? $"Orders are held for {Count(Definition.DecideEvery!.Value, "day")}." : null);
    }

    /// <summary>The values that the file leaves out and that bear on the answer.</summary>
    public List<string> Defaults()
    {
        TomlNode file = loaded.Written;
        return Sentences(
            file["step"] is null ? "step = 1" : null,
            file["uncertainty"] is null ? "uncertainty = \"proportional\"" : null,
            Definition.Vaccination is { Cost: null, DosePrice: > 0 }
                ? $"vaccination.cost = {Number(Scenario.VaccinationCost)}, which is 100 dose prices"
                : null,
            Definition.Lockdown.Cost is null && !ControlChecks.LockdownIsOff(Definition)
                ? $"lockdown.cost = {Number(Scenario.LockdownCost)}, the mean output lost in a day of full lockdown"
                : null,
            file.Table("lockdown")["effect"] is null ? "lockdown.effect = \"isolation\"" : null,
            file.Table("fairness")["measure"] is null ? $"fairness.measure = \"{Definition.Fairness.Measure}\"" : null,
            file.Table("fairness")["weight"] is null
                ? "fairness.weight = 0, so plan minimises cost alone unless it is given a target"
                : null,
            file.Table("economy")["value_of_life"] is null
                ? "economy.value_of_life = 0, so a death costs only the output lost within the horizon"
                : null);
    }

    private static List<string> Sentences(params string?[] sentences) => [.. sentences.OfType<string>()];

    private string? Ceiling(Func<Group, double?> limit, string subject, string unit)
    {
        double least = double.PositiveInfinity;
        double most = 0;
        int limited = 0;
        foreach (Group group in Definition.Groups)
        {
            if (limit(group) is { } value)
            {
                least = Math.Min(least, value);
                most = Math.Max(most, value);
                limited++;
            }
        }

        string where = limited < Definition.Groups.Length ? $", in {Count(limited, "group")}" : least < most ? ", by group" : "";
        return limited == 0 ? null
            : most == 0 ? $"{subject} is switched off{where}."
            : $"{subject} is at most {(least < most ? Percent(least) + " to " : "")}{Percent(most)} {unit}{where}.";
    }

    private string Supply(Vaccination vaccine)
    {
        double delivered = vaccine.Deliveries.Where(delivery => Scenario.NextDecision(delivery.Day) < Definition.Days)
            .Sum(delivery => delivery.Doses);
        string share = Percent(((vaccine.Stock ?? 0) + delivered) / Definition.Groups.Sum(group => group.Population));
        return $"The stock is {Count(vaccine.Stock ?? 0, "dose")} and {Number(delivered)} more come in time: "
            + $"enough for {share} of people.";
    }

    private string Beds(Hospital hospital)
    {
        double beds = hospital.Beds ?? Definition.Groups.Sum(group => group.Beds ?? 0);
        double needed = Definition.Groups
            .Sum(group => group.Population * group.Infected * (group.HospitalShare ?? hospital.Share));
        return $"Of {Count(beds, "hospital bed")}, {Number(Math.Round(needed))} are needed on day 0. "
            + $"A day without one costs {Number(hospital.OverflowCost)}{Currency}.";
    }

    private string Fairness()
    {
        FairnessGoal goal = Definition.Fairness;
        string burden = goal.Burden switch
        {
            BurdenKind.Deaths => "who have died",
            BurdenKind.Infections => "ever infected",
            _ => "infected or deceased",
        };
        string between = goal.BetweenClasses
            ? Invariant($"{Definition.Groups.DistinctBy(group => group.Class).Count()} classes")
            : "groups";
        return $"Unfairness is the {goal.Measure} measure of the share {burden}, "
            + $"between {between}, with weight {Number(goal.Weight)}.";
    }

    private string Noise() => Definition switch
    {
        { Vaccination.Noise: 0, Lockdown.Noise: 0, Disease.Noise: 0 } => "There is no noise from day to day.",
        { Uncertainty: UncertaintyKind.Additive } => "Noise is added to every order, unclipped, so shares can leave 0 to 1.",
        _ => "Noise is proportional, so shares stay between 0 and 1.",
    };

    private string Uncertain()
    {
        IEnumerable<ParameterKey> keys = Definition.UncertainValues.Select(value => value.Key)
            .Concat(Definition.Draws?.Columns ?? []);
        string names = string.Join(", ", keys.Select(key => ParameterNames.Of(key.Parameter)).Distinct());
        return $"Each run draws its own {names}, unseen by the planner.";
    }
}
