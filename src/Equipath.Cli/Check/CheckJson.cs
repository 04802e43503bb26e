using System.Text.Json;
using System.Text.Json.Nodes;

namespace Equipath.Cli;

/// <summary>Prints what a scenario implies, for a script to read. An infinite reproduction number is null.</summary>
internal static class CheckJson
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static void Write(Implications found, TextWriter output)
    {
        var json = new JsonObject { ["format"] = 1, ["name"] = found.Definition.Name };
        AddReproduction(json, found.Reproduction, number => number.Overall);
        json["lambda"] = found.Temperature.Lambda;
        json["condition_holds"] = found.Temperature.ConditionHolds;
        json["condition_failure"] = found.Temperature.Failure;
        json["groups"] = new JsonArray([.. found.Definition.Groups.Select((group, index) => AddReproduction(
            new JsonObject { ["name"] = group.Name, ["class"] = group.Class, ["population"] = group.Population },
            found.Reproduction,
            number => number.ByGroup[index]))]);
        json["tables"] = Texts(found.Loaded.Notes);
        json["model"] = Texts(found.Model());
        json["limits"] = Texts(found.Limits());
        json["defaults"] = Texts(found.Defaults());
        json["warnings"] = Texts(found.Loaded.Warnings);
        output.WriteLine(json.ToJsonString(Layout));
    }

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
