using System.Text.Json.Nodes;

namespace Equipath.Cli.Tests;

public sealed class InitAndCheckTests : IDisposable
{
    private static readonly string Paper = Repository.File("examples/three-incomes.toml");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a folder", "city", "a folder/city.toml")]
    [InlineData("new/mine.toml", "city", "new/mine.toml")]
    [InlineData("a folder", "paper", "a folder/three-incomes.toml")]
    public void What_init_writes_passes_check_with_no_warning(string target, string example, string written)
    {
        Tool.Run("init", _scratch[target], "--example", example).Succeeded();
        Assert.Empty(Tool.Run("check", _scratch[written]).Succeeded().Error);
    }

    [Fact]
    public void Init_writes_format_2_unless_format_1_is_asked_for()
    {
        Tool.Run("init", _scratch["new"]).Succeeded();
        Tool.Run("init", _scratch["old"], "--format", "1").Succeeded();
        Assert.Equal(2, Files.ScenarioFile.Load(_scratch["new/city.toml"]).Definition.Format);
        Assert.Equal(1, Files.ScenarioFile.Load(_scratch["old/city.toml"]).Definition.Format);
        Tool.Run("init", _scratch["paper"], "--example", "paper", "--format", "2").Refused("--format", "format 1");
    }

    [Theory]
    [InlineData("city.toml")]
    [InlineData("city-commuters.csv")]
    public void Init_writes_nothing_if_it_would_overwrite_anything(string name)
    {
        string mine = _scratch.Write(name, "mine");
        Tool.Run("init", _scratch.Root).Refused(name, "already exists");
        Assert.Equal([mine], Directory.GetFiles(_scratch.Root));
        Assert.Equal("mine", _scratch.Read(name));
    }

    [Fact]
    public void Check_prints_R0_lambda_and_the_papers_condition_alike_in_any_culture()
    {
        string printed = Tool.RunInCulture("de-DE", "check", Paper).Succeeded().Out;
        Assert.Contains("R0 is 2.00 with no action, and 0.26 under full lockdown.", printed);
        Assert.Matches(@"Upper +1,000,000 .* 1\.54 +0\.18", printed);
        Assert.Matches(@"lambda is 0\.1\..* holds\.", printed);
        string city = Repository.File("examples/city.toml");
        Assert.Equal(Tool.RunInCulture("en-US", "check", city).Out, Tool.RunInCulture("de-DE", "check", city).Out);
    }

    [Fact]
    public void Check_says_when_the_condition_fails_and_gives_its_figures_as_JSON()
    {
        string text = File.ReadAllText(Paper)
            .Replace("cost = 1000                   # L", "cost = 10 # L", StringComparison.Ordinal);
        JsonNode json = JsonNode.Parse(Tool.Run("check", _scratch.Write("s.toml", text), "--json").Succeeded().Out)!;
        Assert.False((bool)json["condition_holds"]!);
        Assert.Equal(0.2 / 0.13, (double)json["groups"]![0]!["r0"]!, 1e-12);
    }

    [Fact]
    public void A_missing_or_faulty_scenario_is_bad_input()
    {
        string path = _scratch.Write("city.toml", "days = -1\nnme = \"x\"\n");
        Tool.Run("check", _scratch["cty.toml"]).Refused("no such file", "Did you mean \"city.toml\"?");
        Tool.Run("check", _scratch.Root).Refused("this is a folder");
        Tool.Run("check", path).Refused("city.toml:1: days is -1", "city.toml:2: nme is not a known key");
    }
}
