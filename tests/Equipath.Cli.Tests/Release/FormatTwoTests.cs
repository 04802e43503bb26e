using Equipath.Files;

namespace Equipath.Cli.Tests;

/// <summary>
/// The first version with format 2 wrote the files in <c>tests/fixtures/format-2/study</c>, and every later version must open
/// them. Never make them again. No test here runs a solver.
/// </summary>
public sealed class FormatTwoTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_stored_result_still_becomes_a_report()
    {
        File.Copy(Fixture(StoredResult.FileName), _scratch[StoredResult.FileName]);
        Tool.Run("report", _scratch.Root).Succeeded();
        Assert.Contains("Counting the aftermath", _scratch.Read("report.html"));

        var stored = StoredResult.Read(_scratch.Root);
        SummaryJson.Write(_scratch["summary.json"], stored, ScenarioFile.Parse(stored.Scenario, "stored").Scenario.Definition);
        StoredFiles.AssertKept(Samples.Summary(Fixture("")), Samples.Summary(_scratch.Root));
    }

    [Fact]
    public void Stored_shards_and_their_rows_still_merge_into_every_field_figure_and_column()
    {
        Tool.Run("merge", Fixture("shard-1-of-2.part"), Fixture("shard-2-of-2.part"), "--out", _scratch.Root).Succeeded();
        StoredFiles.AssertKept(Samples.Summary(Fixture("")), Samples.Summary(_scratch.Root));
        Assert.True(File.Exists(_scratch["runs-by-group.parquet"]));
        Assert.All(File.ReadLines(Fixture("columns.txt")).Select(line => line.Split(':')),
            parts => Assert.Empty(parts[1].Split(',').Except(File.ReadLines(_scratch[parts[0]]).First().Split(','))));
    }

    /// <summary>Format 2 promises the figures of its ODE within 0.5%, however a version integrates it.</summary>
    [Fact]
    public void A_stored_checkpoint_resumes_and_ends_with_the_figures_of_a_fresh_study() =>
        StoredFiles.AssertResumes(Fixture(""), _scratch, tolerance: 0.005);

    private static string Fixture(string name) => Repository.File(Path.Combine("tests", "fixtures", "format-2", "study", name));
}
