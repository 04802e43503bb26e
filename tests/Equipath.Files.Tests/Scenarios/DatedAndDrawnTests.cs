using static Equipath.Files.Tests.ScenarioFolder;

namespace Equipath.Files.Tests;

public sealed class DatedAndDrawnTests : IDisposable
{
    private const string Changes = "disease.changes = { file = \"t.csv\" }\n";
    private const string Groups = "[groups]\nfile = \"g.csv\"\n" + Rates;
    private const string Draws = "[draws]\nfile = \"t.csv\"\n";

    private readonly ScenarioFolder _folder = new ScenarioFolder().With("g.csv", "name,population,r0\nA,1,2\nB,1,1.5\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("date,factor\n2021-01-18,0.5\n2020-11-01,3\n2020-12-01,1.2\n")]
    [InlineData("Date;Factor\n01.12.2020;1,2\n18.01.2021;50%\n")]
    [InlineData("day,factor\n0,1.2\n14,0.5\n")]
    public void Dated_transmission_starts_from_the_factor_in_force_on_day_0(string table) =>
        Assert.Equal([new(0, 1.2), new(14, 0.5)], _folder.With("t.csv", table).Load(Changes + Groups).Disease.Changes.ToArray());

    [Fact]
    public void Dates_whose_order_is_in_doubt_name_the_setting() =>
        _folder.With("t.csv", "date,factor\n01/02/2021,1\n").Refuses(Changes + Groups, "t.csv:2", "date_order");

    [Fact]
    public void Two_factors_for_one_day_are_refused_at_the_second() =>
        _folder.With("t.csv", "day,factor\n7,1\n7,2\n").Refuses(Changes + Groups, "t.csv:3", "one change for each day");

    [Fact]
    public void A_delivery_before_the_start_is_refused() =>
        _folder.Refuses("vaccination.deliveries = [{ day = 2021-01-01, doses = 5 }]\n" + Groups, "s.toml:5", "vaccination.stock");

    [Fact]
    public void A_value_that_only_the_draws_give_is_their_mean()
    {
        LoadedScenario loaded = _folder.With("t.csv", "draw,latent_days,recovered:b\n1,2,0.1\n2,4,0.3\n").Read(Groups + Draws);
        ScenarioDefinition definition = loaded.Scenario.Definition;
        Assert.Equal([new(Parameter.LatentDays), new(Parameter.Recovered, "B")], definition.Draws!.Columns.ToArray());
        Assert.Equal(
            (3, 0, 0.2), (definition.Disease.LatentDays, definition.Groups[0].Recovered, definition.Groups[1].Recovered));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Draws_that_disagree_with_the_plain_value_are_warned_of() => Assert.Contains(
        "mean of 0.4, but plans assume 0.2",
        Assert.Single(_folder.With("t.csv", "recovery\n0.3\n0.5\n").Read(Groups + Draws).Warnings));

    [Theory]
    [InlineData("recovry,mortality\n0.1,0\n", "t.csv:1", "Did you mean \"recovery\"")]
    [InlineData("recovery:C,mortality\n0.1,0\n", "t.csv:1", "there is no group \"C\"")]
    [InlineData("recovery,mortality\n0.1,0\n0.1,2\n", "t.csv:3", "mortality is 2")]
    public void A_bad_draw_is_refused_at_its_row(string table, string place, string cause) =>
        _folder.With("t.csv", table).Refuses(Groups + Draws, place, cause);

    [Fact]
    public void A_distribution_is_one_draw_for_all_under_groups_and_a_groups_own_under_group()
    {
        const string Uniform = "{ distribution = \"uniform\", low = 0.1, high = 0.3 }\n";
        ScenarioDefinition definition = _folder
            .Load($"{Groups}recovered = {Uniform}[[group]]\nname = \"B\"\nmortality = {Uniform}");
        Assert.Equal(
            [new(Parameter.Mortality, "B"), new(Parameter.Recovered)], definition.UncertainValues.Select(value => value.Key));
        Assert.Equal((0.2, 0.2), (definition.Groups[0].Recovered, definition.Groups[1].Mortality));
        Assert.Equal(0.1, Math.Sqrt(3) * definition.UncertainValues[0].Distribution.StandardDeviation, 1e-15);
        _folder.Refuses($"{Groups}recovered = {Uniform}[[group]]\nname = \"B\"\nrecovered = 0", "\"B\" has a value of its own");
    }
}
