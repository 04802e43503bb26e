using System.Text.Json.Nodes;

namespace Equipath.Reports;

/// <summary>The units and notes of the charts and tables that the script makes.</summary>
internal static class ChartWords
{
    public static JsonObject Of(StudyView study, GroupColours colours)
    {
        var words = study.Words;
        return new JsonObject
        {
            ["money"] = words.MoneyUnit,
            ["vaccination"] = $"% of {words.Vaccinees} a day",
            ["lockdown"] = words.LockdownUnit,
            ["infected"] = words.IsFormat1 ? "Infected" : "Infectious",
            ["deceased"] = words.IsFormat1 ? "% who have died" : "% dead since the start",
            ["measure"] = study.MeasureLabel,
            ["measureSpan"] = words.IsFormat1 ? ", summed over the days" : "",
            ["unfairnessUnit"] = study.Unit.Name ?? "",
            ["illness"] = words.IsFormat1
                ? "Illness is the output that people lose while infected, or after death."
                : "Illness is the output that people lose while infectious or in hospital.",
            ["bands"] = study.Headline.Runs > 1
                ? "Lines are averages; bands run from the 10th to the 90th percentile of the simulations."
                : "",
            ["beds"] = ScenarioSettings.Beds(study.Definition) is null ? ""
                : study.Definition.Hospital!.Beds is null && !study.HasOneGroup
                    ? "The dashed line is all beds together, but groups do not share them, so one can run out sooner."
                    : "The dashed line is the number of beds.",
            ["colours"] = colours.Description,
            ["costKinds"] = ReportData.Array(PoliciesSection.CostKinds(study).Select(kind => (JsonNode)kind.Name)),
        };
    }
}
