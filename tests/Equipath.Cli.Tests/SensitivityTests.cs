using System.Text.Json.Nodes;
using Equipath.Sensitivity;
using Equipath.Workflows;

namespace Equipath.Cli.Tests;

public sealed class SensitivityTests : IDisposable
{
    private const string Towns = """
        name = "<script>Towns"
        days = 84
        decide_every = 14
        [vaccination]
        max_rate = 0
        cost = 1
        [lockdown]
        effect = "contacts"
        compliance = 0.6
        output_loss = 0.25
        cost = 25
        [economy]
        value_of_life = 400_000
        [[group]]
        name = "=<b>North"
        population = 100_000
        output = 100
        r0 = 4
        recovery = 0.1
        mortality = 0.001
        infected = 0.001
        [[group]]
        name = "South"
        population = 20_000
        output = 100
        r0 = 3
        recovery = 0.1
        mortality = 0.002
        infected = 0.001
        """;

    private static readonly string[] TwoInputs =
        ["--vary", "mortality:=<b>North=0.0001:0.003", "--vary", "compliance=55%:65%", "--only"];

    private readonly Scratch _scratch = new();

    public SensitivityTests() => _scratch.Write("towns.toml", Towns);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_terminal_the_files_and_the_report_give_one_ranking_and_keep_names_as_text()
    {
        Outcome shown = Tool.RunInCulture("de-DE", Arguments("out", TwoInputs)).Succeeded();
        JsonNode json = JsonNode.Parse(_scratch.Read("out/sensitivity.json"))!;
        Assert.Equal(1, (int)json["format"]!);
        Assert.Equal(
            ["mortality:=<b>North", "lockdown.compliance"], json["inputs"]!.AsArray().Select(one => (string)one!["key"]!));
        Assert.Equal("Letting it pass", (string)json["inputs"]![0]!["low"]!["flips"]![0]!["strategy"]!);
        Assert.Contains("If mortality:=<b>North is below 0.000", shown.Out);
        Assert.Contains("One input moves at a time", shown.Out);
        Assert.StartsWith("mortality:=<b>North,low,0.0001,", _scratch.Read("out/sensitivity.csv").Split('\n')[1]);
        Assert.Contains(",'=<b>North,", _scratch.Read("out/orders.csv"));

        string report = _scratch.Read("out/report.html");
        Assert.Contains("depends most on mortality:=&lt;b&gt;North", report);
        Assert.Contains("style=\"--length:1\"", report);
        Assert.DoesNotContain("<b>", report);
        Assert.DoesNotContain("<script", report);
    }

    [Fact]
    public void A_stopped_study_resumes_on_other_threads_and_gives_the_same_bytes()
    {
        Outcome whole = Tool.Run(Arguments("whole", [.. TwoInputs, "--threads", "3", "--json"])).Succeeded();
        Assert.Equal(_scratch.Read("whole/sensitivity.json"), whole.Out);

        StopAfterOneEnd("stopped");
        Tool.Run(Arguments("stopped", [.. TwoInputs, "--threads", "1"])).Ended(0, "Resuming from the checkpoint: 1 of 4");
        Assert.All(
            Directory.GetFiles(_scratch["whole"]),
            file => Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(_scratch[$"stopped/{Path.GetFileName(file)}"])));
        Assert.Empty(Directory.GetFiles(_scratch["stopped/.equipath"], "*.saved"));
    }

    [Fact]
    public void A_checkpoint_that_is_damaged_or_is_for_other_options_is_not_used()
    {
        StopAfterOneEnd("out");
        Tool.Run(Arguments("out", ["--vary", "compliance", "--only"])).Ended(0, "is for another scenario, options or build");
        File.AppendAllText(Directory.GetFiles(_scratch["out/.equipath"], "*.saved").Single(), "x");
        Tool.Run(Arguments("out", TwoInputs)).Ended(0, "is not used: it is damaged");
    }

    [Theory]
    [InlineData("value_of_lief=1:2", "Did you mean \"value_of_life\"")]
    [InlineData("cost=1:2", "\"vaccination.cost\" or \"lockdown.cost\"")]
    [InlineData("compliance=0.5:1.5", "with lockdown.compliance at 1.5,")]
    [InlineData("compliance=0.7:0.5", "Give the lower end first.")]
    [InlineData("compliance=0,5:0,7", "has no range that can be read")]
    [InlineData("compliance=0.5x:0.7", "has no range that can be read")]
    [InlineData("mortality=0.001:0.002", "mortality differs between groups")]
    [InlineData("mortality:Sooth=1x:2x", "Did you mean \"South\"")]
    [InlineData("value_of_life:South=1:2", "all groups share economy.value_of_life")]
    [InlineData("latent_days=2:4", "the scenario has no disease.latent_days")]
    [InlineData("recovered=1x:2x", "recovered is 0")]
    [InlineData("output", "no default range")]
    public void A_range_that_does_not_fit_is_refused_before_anything_is_written(string range, string message)
    {
        Tool.Run(Arguments("out", ["--vary", range])).Refused("--vary: ", message);
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Fact]
    public void A_folder_of_someone_elses_is_left_alone()
    {
        _scratch.Write("out/report.html", "mine");
        Tool.Run(Arguments("out", TwoInputs)).Refused("has other content");
        Assert.Equal("mine", _scratch.Read("out/report.html"));
    }

    [Fact]
    public void The_manual_gives_each_input_its_default_range()
    {
        string[] lines = File.ReadAllLines(Repository.File("docs/sensitivity.md"));
        Assert.All(ScenarioValues.All, value =>
        {
            string start = value.DefaultRange is var (low, high) ? FormattableString.Invariant($"| {low} to {high} |") : "| None";
            Assert.Matches(
                $"`({value.Key}|{value.Name})`", lines.Single(line => line.StartsWith(start, StringComparison.Ordinal)));
        });
    }

    private string[] Arguments(string folder, string[] more) =>
        ["sensitivity", _scratch["towns.toml"], "--out", _scratch[folder], .. more];

    private void StopAfterOneEnd(string folder)
    {
        var request = new SensitivityRequest
        {
            Vary = [RangeText.Parse(TwoInputs[1], ""), RangeText.Parse(TwoInputs[3], "")],
            Only = true,
        };
        var workflow = new SensitivityWorkflow(_scratch["towns.toml"], request, _scratch[folder], new(_ => { }, _ => { }))
        {
            Command = "",
            Threads = 1,
        };
        using var stop = new CancellationTokenSource();
        var watcher = new DirectProgress<StudyProgress>(progress =>
        {
            if (progress.Done > 0)
            {
                stop.Cancel();
            }
        });
        Assert.ThrowsAny<OperationCanceledException>(() => workflow.Run(watcher, stop.Token));
    }
}
