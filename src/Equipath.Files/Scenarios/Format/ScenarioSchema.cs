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
        var schema = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "Equipath scenario, format 1",
        };
        definitions[DistributionName] = Describe(SharedKeys.Distribution, []);
        definitions["column"] = Describe(GroupKeys.Column, []);
        Describe(ScenarioKeys.Root, schema)["definitions"] = definitions;
        return schema.ToJsonString(Layout) + "\n";
    }

    private static JsonObject AnyOf(Shape[] shapes, JsonObject schema)
    {
        if (shapes is [var only])
        {
            return Describe(only, schema);
        }

        schema["anyOf"] = new JsonArray([.. shapes.Select(shape =>
            shape == SharedKeys.Distribution
                ? Reference(DistributionName)
                : shape == GroupKeys.Column ? Reference("column") : Describe(shape, []))]);
        return schema;
    }

    private static JsonObject Reference(string name) => new() { ["$ref"] = "#/definitions/" + name };

    private static JsonObject Describe(Shape shape, JsonObject schema)
    {
        schema["type"] = shape.Kind switch
        {
            TomlKind.Number => "number",
            TomlKind.Boolean => "boolean",
            TomlKind.List => "array",
            TomlKind.Table => "object",
            _ => "string",
        };
        switch (shape)
        {
            case { Range: { } range }:
                DescribeRange(range, schema);
                break;
            case { Choices: { } choices }:
                schema["enum"] = new JsonArray([.. choices.Select(choice => JsonValue.Create(choice))]);
                break;
            case { Kind: TomlKind.Date }:
                schema["format"] = "date";
                break;
            case { Keys: { } keys }:
                DescribeKeys(keys, schema);
                break;
            case { Items.Length: > 0 }:
                schema[shape.Kind == TomlKind.List ? "items" : "additionalProperties"] = AnyOf(shape.Items, []);
                break;
        }

        return schema;
    }

    private static void DescribeRange(Quantity range, JsonObject schema)
    {
        if (range.Least > -Quantity.Largest)
        {
            schema[range.AboveLeast ? "exclusiveMinimum" : "minimum"] = range.Least;
        }

        if (range.Most < Quantity.Largest)
        {
            schema["maximum"] = range.Most;
        }
    }

    private static void DescribeKeys(Key[] keys, JsonObject schema)
    {
        schema["additionalProperties"] = false;
        if (keys.Any(key => key.IsRequired))
        {
            schema["required"] = new JsonArray([.. keys.Where(key => key.IsRequired).Select(key => JsonValue.Create(key.Name))]);
        }

        schema["properties"] = new JsonObject(keys.Select(key =>
            KeyValuePair.Create(key.Name, (JsonNode?)AnyOf(key.Shapes, new JsonObject { ["description"] = key.Description }))));
    }
}
