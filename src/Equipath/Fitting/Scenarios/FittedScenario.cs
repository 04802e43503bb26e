using System.Collections.Immutable;

namespace Equipath.Fitting;

/// <summary>What is known of a group beside its counts.</summary>
/// <param name="Income">Money a year.</param>
/// <param name="HouseholdSize">The people who live on that income.</param>
/// <param name="Class">The class that it belongs to.</param>
internal sealed record GroupFacts(double? Income = null, double HouseholdSize = 1, string? Class = null)
{
    /// <summary>Money a person and day.</summary>
    public double Output => Significant.Round(Income / 365 / HouseholdSize ?? DefaultSettings.Output, 4);
}

/// <summary>
/// Turns a fit into a scenario that starts on the day after its data, with the means as its values and the draws beside them.
/// </summary>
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
            .. fit.Groups.Select(group => Fitted(
                group, earlier.GetValueOrDefault(group.Name), facts.GetValueOrDefault(group.Name) ?? new(), season)),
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
        return scenario with { Assumptions = [.. Assumptions(fit, scenario, facts), .. scenario.Assumptions] };
    }

    private static IEnumerable<Assumption> Assumptions(
        FitResult fit, ScenarioDefinition scenario, IReadOnlyDictionary<string, GroupFacts> facts)
    {
        List<Assumption> all = [.. FitAssumptions.Of(fit)];
        void Add(string text) => all.Add(new Assumption(text, FitAssumptions.Source));
        if (scenario.Groups.Length > 1)
        {
            Add(scenario.Mixing.IsEmpty
                ? "Each group's infections come from within it: groups do not meet."
                : "Groups meet as in the base scenario, with each group's contacts scaled to its fitted rate of infection.");
        }

        if (facts.GetValueOrDefault(scenario.Groups[0].Name) is { Income: not null } first
            && first.Output == scenario.Groups[0].Output)
        {
            Add(first.HouseholdSize == 1
                ? "A person's output is their group's income."
                : FormattableString.Invariant(
                    $"A person's output is their group's income, shared by {first.HouseholdSize} people."));
        }

        FitWarnings.Of(fit).ToList().ForEach(warning => Add($"The fit warned: {warning}"));
        return [.. all, .. DefaultSettings.StillIn(scenario)];
    }

    private static Group Fitted(GroupFit fit, Group? earlier, GroupFacts facts, double season)
    {
        double Mean(Func<GroupDraw, double> value) => Significant.Round(fit.Draws.Average(value), Digits);
        earlier ??= new Group { Name = "", Population = 0, Output = facts.Output, Recovery = 0, Mortality = 0, Infected = 0 };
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

    /// <summary>The step at which the rates were fitted, halved until no flow moves over 100% of its people in one.</summary>
    private static double Step(FitResult fit, ImmutableArray<Group> groups, ScenarioDefinition scenario)
    {
        double peak = (1 + (scenario.Disease.Season?.Amplitude ?? 0))
            * scenario.Disease.Changes.Select(change => change.Factor).Append(1).Max();
        double isolation = scenario.Lockdown.Effect == LockdownEffect.Isolation ? scenario.Lockdown.MaxRate ?? 0 : 0;
        double fastest =
            groups.Max(group => Math.Max(peak * group.Transmission!.Value, group.Recovery + group.Mortality + isolation));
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

        ImmutableArray<double> Row(int draw) => [.. columns.Select(column => column.Values[draw])];
        return new JointDraws(
            [.. columns.Select(column => column.Key)], [.. Enumerable.Range(0, fit.Groups[0].Draws.Length).Select(Row)]);
    }
}
