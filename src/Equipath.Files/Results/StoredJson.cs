using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Equipath.Files;

/// <summary>How records are spelt in JSON. These names are part of format 1.</summary>
internal static class StoredJson
{
    public const int Format = 1;

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        NewLine = "\n",

        // A computed property, such as the number of threads, may depend on the machine.
        IgnoreReadOnlyProperties = true,
    };
}
