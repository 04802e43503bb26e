using System.Text.Json;
using System.Text.Json.Nodes;
using Equipath.Files;

namespace Equipath.Cli.Tests;

/// <summary>
/// Version 1.0.0 wrote the files in <c>tests/fixtures/format-1/study</c>, and every later version must open them.
/// Never make them again. No test here depends on a solver's digits.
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
        StoredFiles.AssertKept(Samples.Summary(Fixture("")), Samples.Summary(_scratch.Root));
        foreach (string line in File.ReadLines(Fixture("columns.txt")))
        {
            string[] parts = line.Split(':');
            Assert.Empty(parts[1].Split(',').Except(File.ReadLines(_scratch[parts[0]]).First().Split(',')));
        }
    }

    [Fact]
    public void Format_1_gains_no_column_and_no_field_of_format_2()
    {
        Tool.Run("merge", Fixture("shard-1-of-2.part"), Fixture("shard-2-of-2.part"), "--out", _scratch.Root).Succeeded();
        Assert.All(File.ReadLines(Fixture("columns.txt")).Select(line => line.Split(':')),
            parts => Assert.Equal(parts[1], File.ReadLines(_scratch[parts[0]]).First()));
        Assert.DoesNotMatch(
            "\"(admissions|life_years|lockdown_days|\\w*within_days|peak_patients|aftermath_days|burden)\":",
            _scratch.Read("summary.json"));
    }

    [Fact]
    public void A_stored_checkpoint_resumes_and_ends_with_the_figures_of_a_fresh_study() =>
        StoredFiles.AssertResumes(Fixture(""), _scratch, tolerance: 1e-9);

    [Fact]
    public void A_stored_shard_counts_as_finished_and_merges_with_one_made_now()
    {
        Directory.CreateDirectory(_scratch[OutputFolder.WorkName]);
        File.Copy(Fixture("shard-1-of-2.part"), _scratch["shard-1-of-2.part"]);
        string ours = _scratch.Write("ours.csv", "day,group,vaccination,lockdown\n0,Hill,0.005,0.1\n0,Harbour,0.005,0.1\n");
        string[] command =
        [
            .. StoredFiles.Command(Fixture("shard-1-of-2.part")).Select(word => word == "schedules/ours.csv" ? ours : word),
            "--out", _scratch.Root,
        ];

        Tool.Run([.. command, "--shard", "1/2"]).Ended(0, "was finished already");
        Tool.Run([.. command, "--shard", "2/2"]).Succeeded();
        Tool.Run("merge", _scratch.Root).Ended(0, "different builds");
        Assert.Equal(4, (int)Samples.FirstPolicy(_scratch.Root)["runs"]!);
    }

    [Fact]
    public void A_stored_header_is_written_back_under_the_names_that_it_had()
    {
        string path = Fixture("shard-1-of-2.part");
        string stored = ChecksummedFile.Read(path, content => new BinaryReader(content).ReadString());
        StoredFiles.AssertKept(
            JsonNode.Parse(stored), JsonSerializer.SerializeToNode(ShardHeader.Read(path), StoredJson.Options));
    }

    private static string Fixture(string name) => Repository.File(Path.Combine("tests", "fixtures", "format-1", "study", name));
}
