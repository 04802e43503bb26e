using System.Text.Json;
using System.Text.Json.Nodes;
using Equipath.Files;

namespace Equipath.Cli.Tests;

/// <summary>
/// Version 1.0.0 wrote the files in <c>tests/fixtures/format-1/study</c>, and every later version must open them.
/// Never make them again. No test here runs a solver, so none depends on a solver's digits.
/// </summary>
public sealed class FormatOneTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_stored_result_still_becomes_a_report()
    {
        File.Copy(Fixture(StoredResult.FileName), _scratch[StoredResult.FileName]);
        Tool.Run("report", _scratch.Root).Succeeded();
        Assert.Contains("Format 1", _scratch.Read("report.html"));
        var first = StoredResult.Read(_scratch.Root).Result.Policies[0];
        Assert.Equal(Samples.FirstPolicy(Fixture("")).Mean("objective"), first.Objective.Mean);
    }

    [Fact]
    public void Stored_shards_still_merge_into_a_summary_with_every_field_and_figure_that_it_had()
    {
        Tool.Run("merge", Fixture("shard-1-of-2.part"), Fixture("shard-2-of-2.part"), "--out", _scratch.Root).Succeeded();
        AssertKept(Samples.Summary(Fixture("")), Samples.Summary(_scratch.Root));
        foreach (string line in File.ReadLines(Fixture("columns.txt")))
        {
            string[] parts = line.Split(':');
            Assert.Empty(parts[1].Split(',').Except(File.ReadLines(_scratch[parts[0]]).First().Split(',')));
        }
    }

    [Fact]
    public void A_stored_checkpoint_still_opens_and_is_not_mixed_with_this_builds_work()
    {
        string stored = ShardFiles.Checkpoints(Fixture("")).Single();
        Assert.InRange(Samples.RunsSaved(Fixture("")), 1, ShardHeader.Read(stored).Design.Runs - 1);

        Directory.CreateDirectory(_scratch[OutputFolder.WorkName]);
        File.Copy(stored, _scratch[Path.GetFileName(stored)]);
        string[] arguments =
            [.. ShardHeader.Read(stored).Study.Arguments.Select(word => word == "scenario.toml" ? Fixture(word) : word)];
        Assert.DoesNotContain("damaged", Tool.Run([.. arguments, "--out", _scratch.Root]).Ended(0, "is not used").Error);
    }

    [Fact]
    public void A_stored_header_is_written_back_under_the_names_that_it_had()
    {
        string path = Fixture("shard-1-of-2.part");
        string stored = ChecksummedFile.Read(path, content => new BinaryReader(content).ReadString());
        AssertKept(JsonNode.Parse(stored), JsonSerializer.SerializeToNode(ShardHeader.Read(path), StoredJson.Options));
    }

    private static string Fixture(string name) => Repository.File(Path.Combine("tests", "fixtures", "format-1", "study", name));

    /// <summary>Fields may be added, and sentences and warnings may change.</summary>
    private static void AssertKept(JsonNode? then, JsonNode? now)
    {
        switch (then)
        {
            case JsonObject fields:
                foreach (var (name, value) in fields)
                {
                    Assert.True(now!.AsObject().ContainsKey(name), $"{then.GetPath()}.{name} is gone.");
                    AssertKept(name is "warnings" or "title" or "description" or "no_bound_reason" ? null : value, now[name]);
                }

                break;
            case JsonArray items:
                Assert.InRange(items.Count, 0, now!.AsArray().Count);
                Assert.All(items, (item, index) => AssertKept(item, now[index]));
                break;
            case JsonValue value when value.TryGetValue(out double number):
                Assert.True(
                    Math.Abs(number - (double)now!) <= 1e-9 * Math.Abs(number), $"{then.GetPath()} was {number}, now {now}.");
                break;
            case JsonValue:
                Assert.Equal(then.ToJsonString(), now?.ToJsonString());
                break;
        }
    }
}
