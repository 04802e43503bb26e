using System.Text.Json;
using System.Text.Json.Nodes;

namespace Equipath.Cli;

/// <summary>Prints what a scenario implies, for a script to read. An infinite reproduction number is null.</summary>
internal static class CheckJson
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static void Write(ScenarioSummary summary, TextWriter output)
    {
        var json = new JsonObject { ["format"] = 1, ["name"] = summary.Definition.Name };
        json["scenario_format"] = summary.Definition.Format;
        AddReproduction(json, summary.Reproduction, number => number.Overall);
        json["lambda"] = summary.Temperature.Lambda;
        json["condition_holds"] = summary.Temperature.ConditionHolds;
        json["condition_failure"] = summary.Temperature.Failure;
        json["groups"] = new JsonArray([.. summary.Definition.Groups.Select((group, index) => AddReproduction(
            Describe(group),
            summary.Reproduction,
            number => number.ByGroup[index]))]);
        json["tables"] = Texts(summary.Loaded.Notes);
        json["model"] = Texts(summary.Model());
        json["limits"] = Texts(summary.Limits());
        json["defaults"] = Texts(summary.Defaults());
        json["warnings"] = Texts(summary.Warnings);
        output.WriteLine(json.ToJsonString(Layout));
    }

    private static JsonObject Describe(Group group) => new()
    {
        ["name"] = group.Name,
        ["class"] = group.Class,
        ["population"] = group.Population,
        ["infectious_days"] = group.InfectiousDays ?? (double.IsFinite(1 / group.RemovalRate) ? 1 / group.RemovalRate : null),
        ["fatality"] = group.InfectionFatality,
        ["admitted"] = group.Admitted,
        ["vaccinated"] = group.Vaccinated,
    };

    private static JsonObject AddReproduction(JsonObject json, Reproduction numbers, Func<ReproductionNumber, double> pick)
    {
        double? Finite(ReproductionNumber number) => pick(number) is var value && double.IsFinite(value) ? value : null;
        json["r0"] = Finite(numbers.Basic);
        json["r0_full_lockdown"] = Finite(numbers.FullLockdown);
        json["r0_allowed_lockdown"] = Finite(numbers.AllowedLockdown);
        json["r_today"] = Finite(numbers.Today);
        return json;
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);
}
