using System.Globalization;
using System.Text.Json.Nodes;

namespace Equipath.Reports;

/// <summary>What the report's script draws and tabulates. <c>Script/study.js</c> declares the same shape.</summary>
internal static class ReportData
{
    public static JsonObject Create(StudyView study, GroupColours colours)
    {
        var definition = study.Definition;
        var words = study.Words;
        var headline = study.Headline;
        var paths = new PathData(study, colours);
        return new JsonObject
        {
            ["headline"] = study.IndexOf(headline),
            ["population"] = headline.Total.Population,
            ["plans"] = Array(study.Plans.Select(plan => (JsonNode)study.IndexOf(plan))),
            ["start"] = definition.Start?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            ["ordersAreHeld"] = study.Scenario.StepsPerDecision > 1,
            ["isSampled"] = headline.Runs > 1,
            ["showsClasses"] = study.ShowsClasses,
            ["beds"] = definition.Hospital is null ? null : ScenarioSettings.Beds(definition),
            ["words"] = new JsonObject
            {
                ["money"] = words.MoneyUnit,
                ["lockdown"] = words.LockdownUnit,
                ["measure"] = study.Result.Measure,
                ["bands"] = headline.Runs > 1
                    ? "Lines are averages; bands run from the 10th to the 90th percentile of the simulations."
                    : "",
                ["beds"] = definition.Hospital is null ? ""
                    : definition.Hospital.Beds is null && !study.HasOneGroup
                        ? "The dashed line is all beds together, but groups do not share them, so one can run out sooner."
                        : "The dashed line is the number of beds.",
                ["colours"] = colours.Description,
                ["costKinds"] = Array(PoliciesSection.CostKinds(study).Select(kind => (JsonNode)kind.Name)),
            },
            ["groups"] = Array(definition.Groups.Zip(headline.Groups, (group, outcome) => Group(group, outcome.Class, colours))),
            ["classes"] = Array(headline.Classes.Select((band, index) => new JsonObject
            {
                ["name"] = band.Name,
                ["population"] = band.Population,
                ["colour"] = study.ShowsClasses ? GroupColours.ClassColour(index, headline.Classes.Length) : null,
            })),
            ["policies"] = Array(study.Policies.Select(policy => Policy(study, policy, paths))),
            ["days"] = paths.Days(),
        };
    }

    public static JsonArray Array(IEnumerable<JsonNode?> items) => [.. items];

    private static JsonObject Group(Group group, string? className, GroupColours colours) => new()
    {
        ["name"] = group.Name,
        ["class"] = className,
        ["population"] = group.Population,
        ["colour"] = colours.ColourOf(group.Name),
        ["inputs"] = Numbers.Series(
            [
                group.Output, group.Transmission ?? double.NaN, 100 * group.Recovery, 100 * group.Mortality,
                100 * group.Infected, 100 * group.Recovered,
            ],
            digits: 3),
    };

    private static JsonObject Policy(StudyView study, PolicyResult policy, PathData paths) => new()
    {
        ["title"] = policy.Title,
        ["kind"] = policy.Kind.ToString(),
        ["bestRule"] = policy.Versus(Baseline.BestRule) is { } rule ? study.IndexOf(study.Find(rule.Policy)) : null,
        ["knee"] = policy.Knee,
        ["dominated"] = policy.Dominated,
        ["money"] = Numbers.Series([policy.Total.Money.Mean, policy.Total.Money.Margin()], digits: 7),
        ["unfairness"] = Numbers.Series([policy.Unfairness.Mean, policy.Unfairness.Margin()], digits: 7),
        ["texts"] = new JsonObject
        {
            ["deaths"] = Wording.Count(policy.Total.Deaths),
            ["money"] = study.Words.Money(policy.Total.Money),
            ["amount"] = Numbers.Amount(policy.Total.Money.Mean, policy.Total.Money.Margin()),
            ["unfairness"] = Numbers.Amount(policy.Unfairness.Mean, policy.Unfairness.Margin()),
        },
        ["costs"] = Numbers.Series(PoliciesSection.CostKinds(study).Select(kind => kind.Of(policy).Mean), digits: 7),
        ["groups"] = TableData.Outcomes(policy.Groups),
        ["classes"] = TableData.Outcomes(policy.Classes),
        ["changes"] = Array(policy.Comparisons
            .Where(comparison => comparison.Against != Baseline.BestRule)
            .Select(comparison => new JsonObject
            {
                ["against"] = study.IndexOf(study.Find(comparison.Policy)),
                ["total"] = TableData.Changes([comparison.Total]),
                ["groups"] = TableData.Changes(comparison.Groups),
                ["classes"] = TableData.Changes(comparison.Classes),
            })),
        ["paths"] = paths.Of(policy),
    };
}
