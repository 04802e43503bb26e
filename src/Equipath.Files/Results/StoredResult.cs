using System.IO.Compression;
using System.Text.Json;

namespace Equipath.Files;

/// <summary>A finished study with all that its report is made from.</summary>
/// <param name="Format">The scenario's format, so that a version without that model refuses the file.</param>
/// <param name="Version">The version of Equipath that made the runs.</param>
/// <param name="Study">The <see cref="StudySpec.Id"/>.</param>
/// <param name="Command">The command that repeats it, from inside its folder.</param>
/// <param name="Scenario">The resolved scenario, as TOML.</param>
/// <param name="Result">What it found.</param>
internal sealed record StoredResult(int Format, string Version, string Study, string Command, string Scenario, StudyResult Result)
{
    public const string FileName = "result.json.gz";

    public static StoredResult Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            throw new InputException(folder, $"there is no {FileName} here.",
                Directory.Exists(folder) && ShardFiles.FinishedShards(folder).Any()
                    ? "Join its shards first, with equipath merge."
                    : "Give the output folder of a finished frontier, plan or evaluate.");
        }

        try
        {
            return Read<Heading>(path) is { Format: > ScenarioDefinition.LatestFormat } later
                ? throw new InputException(path, $"version {later.Version} wrote this in a later format.", "Update Equipath.")
                : Read<StoredResult>(path) is { Scenario: not null, Result: not null } stored
                    ? stored
                    : throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or InvalidDataException)
        {
            throw new InputException(path, "the file is damaged.", "Run the study again; summary.json has its command.");
        }
    }

    public void Write(string path) => AtomicFile.Write(path, file =>
    {
        using var content = new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true);
        JsonSerializer.Serialize(content, this, StoredJson.Options);
    });

    private static T Read<T>(string path)
    {
        using var content = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(content, StoredJson.Options) ?? throw new JsonException();
    }

    private sealed record Heading(int Format, string Version);
}
