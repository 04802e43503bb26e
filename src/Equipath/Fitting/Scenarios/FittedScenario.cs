using System.Collections.Immutable;

namespace Equipath.Fitting;

/// <summary>What is known of a group beside its counts.</summary>
/// <param name="Income">Money a year.</param>
/// <param name="Output">Money a person and day.</param>
/// <param name="Class">The class that it belongs to.</param>
internal sealed record GroupFacts(double? Income = null, double? Output = null, string? Class = null);

/// <summary>Turns a fit into a scenario that starts on the day after its data, with the means as its values and the draws beside them.</summary>
internal static class FittedScenario
{
    private const int Digits = 4;

    /// <param name="fit">The fit.</param>
    /// <param name="facts">By group name; a group may have none.</param>
    /// <param name="basis">A scenario whose settings, and whose groups' own settings, are kept in place of the defaults.</param>
    public static ScenarioDefinition Of(FitResult fit, IReadOnlyDictionary<string, GroupFacts> facts, ScenarioDefinition? basis)
    {
        DateOnly start = fit.LastDay.AddDays(1);
        basis = basis is null ? null : BaseScenario.MoveTo(basis, start);
        double season = basis is null ? 1 : BaseScenario.SeasonAtStart(basis.Disease);
        var earlier = (basis?.Groups ?? []).ToDictionary(group => group.Name, StringComparer.OrdinalIgnoreCase);
        ImmutableArray<Group> groups =
        [
            .. fit.Groups.Select(group => Fitted(group, earlier.GetValueOrDefault(group.Name), facts.GetValueOrDefault(group.Name) ?? new(), season)),
        ];
        ScenarioDefinition scenario = basis ?? DefaultSettings.For(groups);
        bool mixes = !scenario.Mixing.IsEmpty;
        scenario = scenario with
        {
            Start = start,
            FittedUntil = fit.LastDay,
            Step = Step(fit, groups, scenario),
            Groups = mixes ? [.. groups.Select(group => group with { Transmission = null })] : groups,
            Mixing = mixes ? BaseScenario.Rescale(scenario.Mixing, groups) : [],
            Disease = scenario.Disease with { LatentDays = fit.Settings.LatentDays, ImmunityDays = fit.Settings.ImmunityDays },
            Draws = Draws(fit, mixes, season),
        };
        Assumption meeting = new(
            mixes ? "Groups meet as in the base scenario, with each group's contacts scaled to its fitted rate of infection."
                : "Each group's infections come from within it: groups do not meet.",
            FitAssumptions.Source);
        IEnumerable<Assumption> doubts = FitWarnings.Of(fit).Select(warning => new Assumption($"The fit warned. {warning}", FitAssumptions.Source));
        return scenario with
        {
            Assumptions =
            [
                .. FitAssumptions.Of(fit), .. groups.Length > 1 ? [meeting] : Array.Empty<Assumption>(), .. doubts,
                .. DefaultSettings.StillIn(scenario), .. scenario.Assumptions,
            ],
        };
    }

    private static Group Fitted(GroupFit fit, Group? earlier, GroupFacts facts, double season)
    {
        double Mean(Func<GroupDraw, double> value) => Significant.Round(fit.Draws.Average(value), Digits);
        earlier ??= new Group { Name = "", Population = 0, Output = Significant.Round(facts.Output ?? DefaultSettings.Output, Digits), Recovery = 0, Mortality = 0, Infected = 0 };
        return earlier with
        {
            Name = fit.Name,
            Population = fit.Series.Population,
            Income = earlier.Income ?? facts.Income,
            Class = earlier.Class ?? facts.Class,
            Transmission = Mean(draw => draw.Transmission / season),
            Recovery = Mean(draw => draw.Recovery),
            Mortality = Mean(draw => draw.Mortality),
            Exposed = Mean(draw => draw.Exposed),
            Infected = Mean(draw => draw.Infected),
            Recovered = Mean(draw => draw.Recovered),
            Deceased = Mean(draw => draw.Deceased),
        };
    }

    /// <summary>The step of the fit, which its rates belong to, halved if need be until no flow can outrun it.</summary>
    private static double Step(FitResult fit, ImmutableArray<Group> groups, ScenarioDefinition scenario)
    {
        double peak = scenario.Disease.Changes.Select(change => change.Factor).Append(1).Max() * (1 + (scenario.Disease.Season?.Amplitude ?? 0));
        double isolation = scenario.Lockdown.Effect == LockdownEffect.Isolation ? scenario.Lockdown.MaxRate ?? 0 : 0;
        double fastest = groups.Max(group => Math.Max(peak * group.Transmission!.Value, group.Recovery + group.Mortality + isolation));
        double step = 1.0 / fit.Settings.StepsPerDay;
        while (step * fastest > 1)
        {
            step /= 2;
        }

        return step;
    }

    private static JointDraws Draws(FitResult fit, bool mixes, double season)
    {
        List<(ParameterKey Key, double[] Values)> columns = [];
        void Add(Parameter parameter, GroupFit group, Func<GroupDraw, double> value, bool shared = false)
        {
            double[] values = [.. group.Draws.Select(draw => Significant.Round(value(draw), Digits))];
            if (parameter is Parameter.Infected || values.Distinct().Skip(1).Any())
            {
                columns.Add((new ParameterKey(parameter, shared ? null : group.Name), values));
            }
        }

        Add(Parameter.Recovery, fit.Groups[0], draw => draw.Recovery, shared: true);
        foreach (GroupFit group in fit.Groups)
        {
            double unit = mixes ? group.Draws.Average(draw => draw.Transmission) : season;
            Add(mixes ? Parameter.TransmissionFactor : Parameter.Transmission, group, draw => draw.Transmission / unit);
            Add(Parameter.Mortality, group, draw => draw.Mortality);
            Add(Parameter.Exposed, group, draw => draw.Exposed);
            Add(Parameter.Infected, group, draw => draw.Infected);
            Add(Parameter.Recovered, group, draw => draw.Recovered);
        }

        return new JointDraws(
            [.. columns.Select(column => column.Key)],
            [.. Enumerable.Range(0, fit.Groups[0].Draws.Length).Select(row => columns.Select(column => column.Values[row]).ToImmutableArray())]);
    }
}
