using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Equipath.Files;

/// <summary>The JSON Schema of scenario files, with which editors complete and explain keys.</summary>
internal static class ScenarioSchema
{
    public const string FileName = "scenario.schema.json";

    private const string DistributionName = "distribution";

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text()
    {
        var definitions = new JsonObject();
        var json = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "Equipath scenario",
        };
        definitions[DistributionName] = Describe(SharedKeys.Distribution, []);
        definitions["column"] = Describe(GroupKeys.Column, []);
        Describe(ScenarioKeys.Root, json)["definitions"] = definitions;
        return json.ToJsonString(Layout) + "\n";
    }

    private static JsonObject AnyOf(Schema[] schemas, JsonObject json)
    {
        if (schemas is [var only])
        {
            return Describe(only, json);
        }

        json["anyOf"] = new JsonArray([.. schemas.Select(schema =>
            schema == SharedKeys.Distribution
                ? Reference(DistributionName)
                : schema == GroupKeys.Column ? Reference("column") : Describe(schema, []))]);
        return json;
    }

    private static JsonObject Reference(string name) => new() { ["$ref"] = "#/definitions/" + name };

    private static JsonObject Describe(Schema schema, JsonObject json)
    {
        json["type"] = schema.Kind switch
        {
            TomlKind.Number => "number",
            TomlKind.Boolean => "boolean",
            TomlKind.List => "array",
            TomlKind.Table => "object",
            _ => "string",
        };
        switch (schema)
        {
            case { Range: { } range }:
                DescribeRange(range, json);
                break;
            case { Choices: { } choices }:
                json["enum"] = new JsonArray([.. choices.Select(choice => JsonValue.Create(choice))]);
                break;
            case { Kind: TomlKind.Date }:
                json["format"] = "date";
                break;
            case { Keys: { } keys }:
                DescribeKeys(keys, json);
                break;
            case { Items.Length: > 0 }:
                json[schema.Kind == TomlKind.List ? "items" : "additionalProperties"] = AnyOf(schema.Items, []);
                break;
        }

        return json;
    }

    private static void DescribeRange(Quantity range, JsonObject json)
    {
        if (range.Least > -Quantity.Largest)
        {
            json[range.AboveLeast ? "exclusiveMinimum" : "minimum"] = range.Least;
        }

        if (range.Most < Quantity.Largest)
        {
            json["maximum"] = range.Most;
        }
    }

    private static void DescribeKeys(Key[] keys, JsonObject json)
    {
        json["additionalProperties"] = false;
        if (keys.Any(key => key.IsRequired))
        {
            json["required"] = new JsonArray([.. keys.Where(key => key.IsRequired).Select(key => JsonValue.Create(key.Name))]);
        }

        json["properties"] = new JsonObject(keys.Select(key =>
            KeyValuePair.Create(key.Name, (JsonNode?)AnyOf(key.Schemas, new JsonObject { ["description"] = Description(key) }))));
    }

    private static string Description(Key key) =>
        key.Format is { } format ? FormattableString.Invariant($"{key.Description} Format {format} only.") : key.Description;
}
