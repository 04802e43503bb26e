using static System.FormattableString;

namespace Equipath;

/// <summary>What is allowed in a scenario but may not be what its author meant.</summary>
internal static class Doubts
{
    /// <summary>Each has the form of a fault, with a key of the scenario file as its place.</summary>
    public static List<Fault> Of(Scenario scenario)
    {
        var doubts = new Findings();
        ScenarioDefinition definition = scenario.Definition;
        AboutGroups(definition, doubts);
        AboutControls(definition, doubts);
        if (definition.Vaccination is { AvailableFrom: > 0 } or { Deliveries.IsEmpty: false })
        {
            AboutTiming(scenario, doubts);
        }

        if (!definition.UncertainValues.IsEmpty || definition.Draws is not null)
        {
            AboutMeans(definition, doubts);
        }

        return doubts.Faults;
    }

    private static void AboutGroups(ScenarioDefinition definition, Findings doubts)
    {
        if (definition.Groups.All(group => group.Infected + group.Exposed == 0))
        {
            doubts.Add("group[0].infected", $"nobody is infected on day 0, so there is no epidemic.", $"Give a share above 0.");
        }

        if (definition.Economy.ValueOfLife == 0 && definition.Vaccination.DosePrice > 0)
        {
            doubts.Add(
                "economy.value_of_life",
                $"doses have a price but lives have none, so a death costs only the output lost within the horizon.",
                $"Give economy.value_of_life.");
        }

        if (definition.Hospital is null && definition.Groups.Any(group => group.Beds is not null || group.HospitalShare is not null))
        {
            doubts.Add("group[0].beds", $"beds and hospital_share have no effect without [hospital].", $"Add [hospital] with its share.");
        }

        if (definition.Fairness.BetweenClasses && definition.Groups.All(group => group.Class == definition.Groups[0].Class))
        {
            doubts.Add("fairness.between", $"all groups are in one class, so no outcome is unfair.", $"Give two classes or more.");
        }
    }

    private static void AboutControls(ScenarioDefinition definition, Findings doubts)
    {
        if (definition.Lockdown is { Effect: LockdownEffect.Isolation, Compliance: < 1 })
        {
            doubts.Add(
                "lockdown.compliance",
                $"lockdown.compliance has no effect while lockdown.effect is \"isolation\".",
                $"Set effect = \"contacts\", or remove it.");
        }

        if (definition.Vaccination is { Stock: > 0 } or { DosesPerDay: > 0 } or { Deliveries.IsEmpty: false }
            && ControlChecks.VaccinationIsOff(definition))
        {
            doubts.Add(
                "vaccination.max_rate",
                $"there are doses to give, but vaccination.max_rate, max_uptake or stock is 0, so nobody is vaccinated.",
                $"Raise it, unless you mean to plan without a vaccine.");
        }
    }

    private static void AboutTiming(Scenario scenario, Findings doubts)
    {
        ScenarioDefinition definition = scenario.Definition;
        double first = scenario.NextDecision(definition.Vaccination.AvailableFrom);
        if (first > definition.Vaccination.AvailableFrom + 1e-9)
        {
            doubts.Add(
                "vaccination.available_from",
                $"the vaccine comes on {scenario.DayName(definition.Vaccination.AvailableFrom)}, between decisions, so {Use(scenario, first)}.",
                $"Move it to a decision day, or shorten decide_every.");
        }

        List<Delivery> late = [.. definition.Vaccination.Deliveries
            .Where(delivery => delivery.Day >= definition.Days || scenario.NextDecision(delivery.Day) > delivery.Day + 1e-9)];
        if (late.Count > 0)
        {
            string others = late.Count > 1 ? Invariant($" {late.Count - 1} more are not on a decision day either.") : "";
            doubts.Add(
                "vaccination.deliveries",
                $"the delivery of {scenario.DayName(late[0].Day)} is not on a decision day, so {Use(scenario, scenario.NextDecision(late[0].Day))}.{others}",
                $"Move deliveries to decision days, or change decide_every or days.");
        }
    }

    private static string Use(Scenario scenario, double decision) => decision < scenario.Definition.Days
        ? $"it is first used on {scenario.DayName(decision)}"
        : "it is not used within the horizon";

    /// <summary>The planner takes the plain value for the mean of what the runs draw.</summary>
    private static void AboutMeans(ScenarioDefinition definition, Findings doubts)
    {
        ILookup<string, Group> byName = definition.Groups.ToLookup(group => group.Name);
        var drawn = definition.UncertainValues
            .Select((value, index) => (Place: Invariant($"uncertain[{index}]"), value.Key, value.Distribution.Mean))
            .Concat(definition.Draws?.Columns.Select((key, column) =>
                (Place: "draws", Key: key, Mean: definition.Draws.Rows.Average(row => row[column]))) ?? []);
        foreach (var (place, key, mean, plain) in drawn
            .SelectMany(value => (value.Key.Group is null ? definition.Groups : byName[value.Key.Group])
                .Select(group => (value.Place, value.Key, value.Mean, Plain: PlainValue(definition, group, value.Key.Parameter))))
            .Where(value => Math.Abs(value.Mean - value.Plain) > 0.1 * Math.Max(value.Mean, value.Plain)).Take(1))
        {
            doubts.Add(
                place,
                $"runs draw {ParameterNames.Describe(key)} with a mean of {mean:G4}, but plans assume the scenario's plain {plain:G4}.",
                $"Make the two agree.");
        }
    }

    private static double PlainValue(ScenarioDefinition definition, Group group, Parameter parameter) => parameter switch
    {
        Parameter.Transmission => group.Transmission ?? 0,
        Parameter.Recovery => group.Recovery,
        Parameter.Mortality => group.Mortality,
        Parameter.LatentDays => definition.Disease.LatentDays ?? 0,
        Parameter.ImmunityDays => definition.Disease.ImmunityDays ?? 0,
        Parameter.Efficacy => definition.Vaccination.Efficacy,
        Parameter.Compliance => definition.Lockdown.Compliance,
        Parameter.Exposed => group.Exposed,
        Parameter.Infected => group.Infected,
        Parameter.Recovered => group.Recovered,
        _ => 1,
    };
}
