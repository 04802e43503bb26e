using System.Text.Json.Nodes;
using Equipath.Files;

namespace Equipath.Cli.Tests;

/// <summary>Checks on the files that an earlier version stored, in either format.</summary>
internal static class StoredFiles
{
    /// <summary>The command that made a shard or a checkpoint, for the scenario that lies beside it.</summary>
    public static string[] Command(string part) =>
    [
        .. ShardHeader.Read(part).Study.Arguments
            .Select(word => word == "scenario.toml" ? Path.Combine(Path.GetDirectoryName(part)!, word) : word),
    ];

    /// <summary>Asserts that the checkpoint in a folder is carried on, and ends as a study that starts afresh does.</summary>
    public static void AssertResumes(string folder, Scratch scratch, double tolerance)
    {
        string stored = ShardFiles.Checkpoints(folder).Single();
        int saved = Samples.RunsSaved(folder);
        int runs = ShardHeader.Read(stored).Design.Runs;
        Assert.InRange(saved, 1, runs - 1);

        Directory.CreateDirectory(Path.Combine(scratch["resumed"], OutputFolder.WorkName));
        File.Copy(stored, Path.Combine(scratch["resumed"], Path.GetFileName(stored)));
        Tool.Run([.. Command(stored), "--out", scratch["resumed"]])
            .Ended(0, $"Resuming from the checkpoint: {saved} of {runs} runs");
        Tool.Run([.. Command(stored), "--out", scratch["fresh"]]).Succeeded();
        AssertKept(Samples.Summary(scratch["fresh"]), Samples.Summary(scratch["resumed"]), tolerance);
    }

    /// <summary>Fields may be added, and sentences and warnings may change.</summary>
    public static void AssertKept(JsonNode? then, JsonNode? now, double tolerance = 1e-9)
    {
        switch (then)
        {
            case JsonObject fields:
                foreach (var (name, value) in fields)
                {
                    Assert.True(now!.AsObject().ContainsKey(name), $"{then.GetPath()}.{name} is gone.");
                    bool isProse = name is "warnings" or "title" or "description" or "no_bound_reason";
                    AssertKept(isProse ? null : value, now[name], tolerance);
                }

                break;
            case JsonArray items:
                Assert.InRange(items.Count, 0, now!.AsArray().Count);
                Assert.All(items, (item, index) => AssertKept(item, now[index], tolerance));
                break;
            case JsonValue value when value.TryGetValue(out double number):
                Assert.True(
                    Math.Abs(number - (double)now!) <= tolerance * Math.Abs(number),
                    $"{then.GetPath()} was {number}, now {now}.");
                break;
            case JsonValue:
                Assert.Equal(then.ToJsonString(), now?.ToJsonString());
                break;
        }
    }
}
