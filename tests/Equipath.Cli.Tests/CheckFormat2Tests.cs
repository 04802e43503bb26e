using System.Text.Json.Nodes;

namespace Equipath.Cli.Tests;

public sealed class CheckFormat2Tests
{
    private const string UnsureRecovery = """
        days = 7
        vaccination.max_rate = 0
        lockdown.max_rate = 0
        economy.value_of_life = 1
        [[group]]
        name = "Town"
        population = 1000
        output = 100
        r0 = 1.3
        recovery = { distribution = "uniform", low = 0.1, high = 0.3 }
        mortality = 0.001
        infected = 0.001
        """;

    private static readonly string Campaign = Repository.File("tests/cases/campaign.toml");

    [Theory]
    [InlineData("140 days of orders and 730 of aftermath")]
    [InlineData("risk of infection by 50% to 60%")]
    [InlineData("Beyond 700 beds, death is 2.5 times as likely")]
    [InlineData("A death costs 1,080,000 to 6,120,000")]
    [InlineData("26,946 people have had a dose, and 744,323 more will take one")]
    [InlineData("vaccination.targeting = 0")]
    public void Check_puts_a_format_2_scenario_into_words(string expected) =>
        Assert.Contains(expected, Tool.Run("check", Campaign).Succeeded().Out);

    [Fact]
    public void Check_gives_the_format_and_each_groups_course_as_JSON()
    {
        JsonNode json = JsonNode.Parse(Tool.Run("check", Campaign, "--json").Succeeded().Out)!;
        Assert.Equal(2, (int)json["scenario_format"]!);
        Assert.Equal(0.5, (double)json["r0_full_lockdown"]!, 1e-10);
        Assert.Equal(0.14, (double)json["groups"]![2]!["admitted"]!);
    }

    [Fact]
    public void Check_warns_that_R0_varies_in_format_1_and_not_once_the_file_is_moved_over()
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "one.toml:10: R0 varies between runs",
            Tool.Run("check", scratch.Write("one.toml", UnsureRecovery)).Succeeded().Error);
        Assert.Empty(Tool.Run("check", scratch.Write("two.toml", "format = 2\n" + UnsureRecovery)).Succeeded().Error);
    }
}
