using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Equipath.Files;
using Parquet;

namespace Equipath.Cli.Tests;

public sealed class Format2OutputTests(Format2OutputTests.Scored scored) : IClassFixture<Format2OutputTests.Scored>, IDisposable
{
    /// <summary>Synthetic. A lockdown of 20 days only puts this epidemic off.</summary>
    private const string Town = """
        format = 2
        name = "Town"
        days = 20
        decide_every = 10
        aftermath_days = 60
        vaccination = { efficacy = 0.8, dose_price = 20, doses_per_day = 100 }
        lockdown = { compliance = 0.5, output_loss = 0.2 }
        economy = { currency = "EUR", value_of_life = 200_000 }

        [[group]]
        name = "Young"
        population = 30_000
        output = 100
        transmission = 0.7
        infectious_days = 4
        fatality = 0.002
        infected = 0.01

        [[group]]
        name = "Old"
        population = 10_000
        output = 40
        transmission = 0.6
        infectious_days = 4
        fatality = 0.03
        infected = 0.01
        """;

    private static readonly string[] Added =
    [
        "admissions", "life_years", "lockdown_days",
        "deaths_within_days", "infections_within_days", "admissions_within_days", "life_years_within_days", "money_within_days",
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Every_table_has_the_new_outcomes_of_the_summary()
    {
        JsonNode policy = Samples.FirstPolicy(scored.Folder);
        var runs = await ReadParquet(Path.Combine(scored.Folder, "runs.parquet"));
        var byGroup = await ReadParquet(Path.Combine(scored.Folder, "runs-by-group.parquet"));
        int policies = Samples.Summary(scored.Folder)["policies"]!.AsArray().Count;
        foreach (string column in Added)
        {
            double total = MeanOf(policy["total"]!, column);
            double old = MeanOf(policy["groups"]![1]!, column);
            Assert.True(old > 0, column);
            Assert.Equal(total, Number(Rows("summary.csv")[0][column]));
            Assert.Equal(old, Number(Rows("groups.csv")[1][column]));
            Assert.Equal(1, runs[column].Chunk(policies).Average(run => run[0])!.Value / total, 1e-9);
            Assert.Equal(1, byGroup[column].Chunk(2 * policies).Average(run => run[1])!.Value / old, 1e-9);
        }

        Assert.Equal(policy.Mean("peak_patients"), Number(Rows("summary.csv")[0]["peak_patients"]));
        Assert.Equal(policy.Mean("peak_patients"), runs["peak_patients"].Chunk(policies).Average(run => run[0])!.Value, 1e-6);
        Assert.Equal(60, (double)Samples.Summary(scored.Folder)["aftermath_days"]!);
    }

    [Fact]
    public void Paths_give_doses_and_mark_the_aftermath()
    {
        var old = Rows("paths.csv").Where(row => row["policy"] == "schedule-1" && row["group"] == "Old").ToArray();
        Assert.Equal(80, Number(old[^1]["day"]));
        Assert.All(old, row => Assert.Equal(Number(row["day"]) >= 20 ? "true" : "false", row["aftermath"]));
        Assert.All(old, row => Assert.Equal(Number(row["day"]) >= 20 ? 0 : 100, Number(row["doses_mean"]), 1e-6));
    }

    [Fact]
    public async Task What_is_not_counted_is_null_and_never_zero()
    {
        Tool.Run("evaluate", _scratch.Write("town.toml", Town), "--policy", "none", "--no-comparisons", "--parquet",
            "--out", _scratch["out"]).Succeeded();

        Assert.True(Samples.FirstPolicy(_scratch["out"])["total"]!.AsObject().TryGetPropertyValue("admissions", out var value));
        Assert.Null(value);
        Assert.Equal("", Rows("summary.csv", _scratch["out"])[0]["life_years"]);
        Assert.Null(Assert.Single((await ReadParquet(Path.Combine(_scratch["out"], "runs.parquet")))["peak_patients"]));
    }

    [Fact]
    public void The_terminal_says_what_was_counted_and_what_was_only_put_off()
    {
        Assert.All(
            ["an aftermath of 60", "by day 20", "only put off", "deaths per 100,000", "admissions", "at the peak"],
            words => Assert.Contains(words, scored.Printed));
    }

    [Fact]
    public void A_plans_schedule_scores_the_same_when_its_doses_are_given_back()
    {
        string town = _scratch.Write("town.toml", Town);
        string printed = Tool.Run("plan", town, "--no-comparisons", "--out", _scratch["plan"]).Succeeded().Out;
        Assert.DoesNotContain("susceptible", printed);

        double cost = Samples.FirstPolicy(_scratch["plan"]).Mean("cost");
        var orders = Rows("schedule.csv", _scratch["plan"]);
        Assert.Contains(orders, row => Number(row["doses"]) > 1);
        string[] columns = ["day", "group", "doses", "lockdown"];
        string inDoses = _scratch.Write("doses.csv", string.Join('\n',
            orders.Select(row => string.Join(',', columns.Select(name => row[name]))).Prepend(string.Join(',', columns))));
        foreach (string schedule in (string[])[Path.Combine(_scratch["plan"], "schedule.csv"), inDoses])
        {
            var again = Tool.Run("evaluate", town, "--schedule", schedule, "--no-comparisons", "--out", _scratch["again"]);
            Assert.DoesNotContain("breaks the limits", again.Succeeded().Error);
            Assert.Equal(1, Samples.FirstPolicy(_scratch["again"]).Mean("cost") / cost, 1e-9);
        }
    }

    [Fact]
    public void Shards_merge_and_the_report_is_rebuilt_to_the_same_bytes_from_files_that_carry_format_2()
    {
        Tool.Run([.. scored.Study, "--shard", "1/2", "--out", _scratch.Root]).Succeeded();
        Tool.Run([.. scored.Study, "--shard", "2/2", "--out", _scratch.Root]).Succeeded();
        Tool.Run("merge", _scratch.Root).Succeeded();
        File.Delete(_scratch["report.html"]);
        Tool.Run("report", _scratch.Root).Succeeded();

        Samples.AssertSameFiles(scored.Folder, _scratch.Root, "shard-", "runs-");
        Assert.StartsWith("equipath part 2\n", Encoding.Latin1.GetString(File.ReadAllBytes(_scratch["shard-1-of-2.part"])));
        Assert.Equal(2, StoredResult.Read(_scratch.Root).Format);
        Assert.Equal(2, (int)Samples.Summary(_scratch.Root)["format"]!);
    }

    [Fact]
    public void A_checkpoint_resumes_to_the_same_bytes()
    {
        // The first of two shards holds what a whole study would have saved half way, and its rows lie in the same places.
        Tool.Run([.. scored.Study, "--shard", "1/2", "--out", _scratch.Root]).Succeeded();
        var header = ShardHeader.Read(_scratch["shard-1-of-2.part"]);
        var half = new ShardFiles(_scratch.Root, header.Study.Id, header.Shard);
        var whole = half with { Shard = Shard.Whole };
        Scenario scenario = ScenarioFile.Parse(header.Study.Scenario, "scenario").Scenario;
        var tally = ShardHeader.ReadTally(half.Finished, new(scenario, header.Study.Request, header.Design));
        (header with { Shard = Shard.Whole }).Write(whole.Checkpoint, format: 2, tally);
        File.Move(half.Rows, whole.Rows);

        Tool.Run([.. scored.Study, "--out", _scratch.Root]).Ended(0, "Resuming from the checkpoint: 2 of 4 runs");
        Samples.AssertSameFiles(scored.Folder, _scratch.Root);
    }

    [Fact]
    public void Files_of_a_later_format_are_refused()
    {
        ChecksummedFile.Write(_scratch["shard-1-of-1.part"], format: 3, _ => { });
        Tool.Run("merge", _scratch["shard-1-of-1.part"]).Refused("a format that this version does not know");

        (StoredResult.Read(scored.Folder) with { Format = 3 }).Write(_scratch[StoredResult.FileName]);
        Tool.Run("report", _scratch.Root).Refused("in a later format");
    }

    private static double MeanOf(JsonNode outcome, string column) => column.Split("_within_days") is [var name, _]
        ? outcome["within_days"]!.Mean(name)
        : outcome.Mean(column);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>The columns that may hold nulls, which are those of format 2.</summary>
    private static async Task<Dictionary<string, double?[]>> ReadParquet(string path)
    {
        await using var reader = await ParquetReader.CreateAsync(path);
        using var group = reader.OpenRowGroupReader(0);
        Dictionary<string, double?[]> columns = [];
        foreach (var field in reader.Schema.DataFields.Where(field => field.IsNullable && field.ClrType == typeof(double)))
        {
            columns[field.Name] = new double?[group.RowCount];
            await group.ReadAsync<double>(field, columns[field.Name].AsMemory());
        }

        return columns;
    }

    private Dictionary<string, string>[] Rows(string file, string? folder = null)
    {
        string[][] lines = [.. File.ReadLines(Path.Combine(folder ?? scored.Folder, file)).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    /// <summary>A schedule, scored in the town with a hospital, years of life and noise.</summary>
    public sealed class Scored : IDisposable
    {
        private readonly Scratch _scratch = new();

        public Scored()
        {
            ScenarioDefinition town = ScenarioFile.Parse(Town, "town").Scenario.Definition;
            town = town with
            {
                Disease = new() { Noise = 0.1 },
                Hospital = new() { StayDays = 8 },
                Groups = [.. town.Groups.Select(group => group with { Admitted = 4 * group.Fatality, YearsLeft = 15 })],
            };
            string schedule = _scratch.Write("strict.csv", "day,group,doses,lockdown\n0,Young,0,0.8\n0,Old,100,0.8\n");
            Study = ["evaluate", _scratch.Scenario(town), "--schedule", schedule, "--runs", "4", "--parquet"];
            Printed = Tool.Run([.. Study, "--out", Folder]).Succeeded().Out;
        }

        public string[] Study { get; }

        public string Printed { get; }

        public string Folder => _scratch["whole"];

        public void Dispose() => _scratch.Dispose();
    }
}
