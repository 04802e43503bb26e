using static System.FormattableString;

namespace Equipath;

/// <summary>
/// Where the values that runs draw are not what the scenario seems to say. These change results, so studies carry them.
/// </summary>
internal static class DrawWarnings
{
    /// <summary>A smaller shift in a mean is lost in the error of a study's runs.</summary>
    private const double NotableShift = 0.02;

    /// <summary>The ratio of the highest R0 to the lowest above which one figure misleads.</summary>
    private const double NotableSpread = 1.2;

    /// <summary>Each has the form of a fault, with a key of the scenario file as its place.</summary>
    public static List<Fault> Of(ScenarioDefinition definition)
    {
        var warnings = new KeyFaults();
        if (definition.DrawnKeys.Any())
        {
            AboutClipping(definition, warnings);
            Action<ScenarioDefinition, KeyFaults> aboutCourse = definition.Format == 1 ? AboutR0 : AboutAdmissions;
            aboutCourse(definition, warnings);
        }

        return warnings.All;
    }

    /// <summary>One warning for each parameter, about its largest shift.</summary>
    private static void AboutClipping(ScenarioDefinition definition, KeyFaults warnings)
    {
        var shifted = definition.UncertainValues
            .Select((value, index) => (Index: index, value.Key, value.Distribution.Mean, Clipped: ClippedMean(value, definition)))
            .Where(value => Math.Abs(value.Clipped - value.Mean) > NotableShift * value.Mean);
        foreach (var ofOneParameter in shifted.GroupBy(value => value.Key.Parameter))
        {
            (int index, ParameterKey key, double mean, double clipped) =
                ofOneParameter.MaxBy(value => Math.Abs(value.Clipped / value.Mean - 1));
            string range = Range(key.Parameter, definition) switch
            {
                (var least, double.PositiveInfinity) => Invariant($"below {least:G4}"),
                var (least, most) => Invariant($"outside {least:G4} to {most:G4}"),
            };
            string size = mean > 0 ? Invariant($" by {Math.Abs(clipped / mean - 1):0%}") : "";
            string shift = Invariant($"{(clipped > mean ? "raises" : "lowers")} its mean{size}, from {mean:G3} to {clipped:G3}");
            string more = ofOneParameter.Count() - 1 is > 0 and var others ? Invariant($" The same goes for {others} more.") : "";
            warnings.Add(
                Invariant($"uncertain[{index}]"),
                $"draws of {ParameterNames.Describe(key)} {range} are moved to that edge, which {shift}.{more}",
                $"{CureForClipping(definition.UncertainValues[index])}");
        }
    }

    private static double ClippedMean(UncertainValue value, ScenarioDefinition definition)
    {
        (double least, double most) = Range(value.Key.Parameter, definition);
        return value.Distribution.MeanWithin(least, most);
    }

    /// <summary>What a run accepts. In format 1, no flow can take more than everyone in one step.</summary>
    private static (double Least, double Most) Range(Parameter parameter, ScenarioDefinition definition) => parameter switch
    {
        Parameter.Recovery or Parameter.Mortality when definition.Format == 1 => (0, 1 / definition.Step),
        Parameter.LatentDays or Parameter.ImmunityDays when definition.Format == 1 => (definition.Step, double.PositiveInfinity),
        _ => (0, Quantity.Of(parameter).Most == 1 ? 1 : double.PositiveInfinity),
    };

    private static string CureForClipping(UncertainValue value) =>
        Quantity.Of(value.Key.Parameter) == Quantity.Share ? "Use a beta distribution, which stays between 0 and 1."
        : value.Distribution.Shape == DistributionShape.Normal ? "Use a lognormal or gamma distribution, which stays above 0."
        : "Shorten step, or narrow the distribution.";

    /// <summary>Joint draws that include transmission have their own R0 in each row, as their author meant.</summary>
    private static void AboutR0(ScenarioDefinition definition, KeyFaults warnings)
    {
        bool drawsTransmission = definition.Draws?.Columns
            .Any(column => column.Parameter is Parameter.Transmission or Parameter.TransmissionFactor) ?? false;
        var ranges = new DrawnRanges(drawsTransmission ? definition with { Draws = null } : definition);
        if (ranges.PlaceOf(Parameter.Recovery, Parameter.Mortality) is not { } place)
        {
            return;
        }

        ReproductionNumber With(Func<Parameter, Group, double> rate) => Reproduction.BasicNumbers(definition with
        {
            Groups = [.. definition.Groups.Select(group =>
                group with { Recovery = rate(Parameter.Recovery, group), Mortality = rate(Parameter.Mortality, group) })],
        });
        ReproductionNumber plain = Reproduction.BasicNumbers(definition);
        ReproductionNumber low = With(ranges.High);
        ReproductionNumber high = With(ranges.Low);
        bool overall = high.Overall > NotableSpread * low.Overall;
        int widest = Enumerable.Range(0, definition.Groups.Length).MaxBy(index => high.ByGroup[index] / low.ByGroup[index]);
        double Pick(ReproductionNumber number) => overall ? number.Overall : number.ByGroup[widest];
        if (Pick(high) > NotableSpread * Pick(low))
        {
            string subject = overall ? "R0" : $"the R0 of \"{definition.Groups[widest].Name}\"";
            string top = Pick(high) < 1000 ? Invariant($"{Pick(high):0.0#}") : "over 1,000";
            string range = Invariant($"it is {Pick(plain):0.0#} at the mean, and ranges from about {Pick(low):0.0#} to {top}");
            warnings.Add(
                place,
                $"{subject} varies between runs, as the length of a case is drawn apart from transmission: {range}.",
                $"To keep R0 the same in every run, write format = 2 at the top of the scenario, and give r0.");
        }
    }

    private static void AboutAdmissions(ScenarioDefinition definition, KeyFaults warnings)
    {
        var ranges = new DrawnRanges(definition);
        if (definition.Hospital is null
            || ranges.PlaceOf(Parameter.Fatality, Parameter.Mortality, Parameter.Admitted) is not { } place)
        {
            return;
        }

        double HighFatality(Group group) => group.Fatality is null
            ? (group with { Mortality = ranges.High(Parameter.Mortality, group) }).InfectionFatality
            : ranges.High(Parameter.Fatality, group);
        bool Crosses(Group group) => HighFatality(group) > (1 + NotableShift) * group.Admitted
            || group.InfectionFatality > (1 + NotableShift) * ranges.Low(Parameter.Admitted, group);
        if (definition.Groups.FirstOrDefault(Crosses) is { } crossing)
        {
            warnings.Add(
                place,
                $"in some runs the fatality of \"{crossing.Name}\" is above admitted, which then caps its deaths.",
                $"Raise admitted, or narrow the draws.");
        }
    }
}
