using static Equipath.Files.Tests.ScenarioFolder;

namespace Equipath.Files.Tests;

public sealed class GroupTableTests : IDisposable
{
    private const string Groups = "[groups]\nfile = \"g.csv\"\ntransmission = 0.3\n" + Rates;

    private readonly ScenarioFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_groups_own_entry_comes_before_its_row_and_its_row_before_the_default()
    {
        ScenarioDefinition definition = _folder.With("g.csv", "Name;Population;Infected\nA;1.000;2%\nB;2.500;\nC;10;0,5%\n")
            .Load(Groups + "[[group]]\nname = \"C\"\ninfected = 0.3\n");
        Assert.Equal([1000, 2500, 10], definition.Groups.Select(group => group.Population));
        Assert.Equal([0.02, 0.01, 0.3], definition.Groups.Select(group => group.Infected));
    }

    [Fact]
    public void A_workbook_gives_the_same_groups_as_a_CSV_file()
    {
        _folder.With("g.csv", "name,population\nA,1000\nB,2.125\n")
            .With(
                "g.xlsx",
                Xlsx.Of(("Notes", [["a", "b"], ["c", "d"]]), ("Data", [["name", "population"], ["A", 1000], ["B", 2.125]])));
        Assert.Equal(
            _folder.Load(Groups).Groups, _folder.Load(Groups.Replace("g.csv", "g.xlsx", StringComparison.Ordinal)).Groups);
    }

    [Theory]
    [InlineData("12.5")]
    [InlineData("12.5%")]
    public void A_percentage_is_scaled_once_with_or_without_its_sign(string cell) => Assert.Equal(
        0.125,
        _folder.With("g.csv", $"name,population,pct\nA,10,{cell}\n")
            .Load(Groups + "recovered = { column = \"pct\", scale = 0.01 }").Groups[0].Recovered);

    [Fact]
    public void Summing_rows_adds_counts_and_weights_rates_by_population()
    {
        Group group = _folder.With("g.csv", "name,population,cases\nA,100,10\nA,300,10\nB,5,1\n")
            .Load(Groups + "sum = true\nrecovered = { column = \"cases\", divide_by = \"population\" }").Groups[0];
        Assert.Equal(400, group.Population);
        Assert.Equal(20.0 / 400, group.Recovered, 1e-15);
    }

    [Theory]
    [InlineData("name,population\nA,1\nA,2\n", "", "g.csv:3: the name \"A\" is also at", "sum = true")]
    [InlineData("name,population\nA,1\nA,2\n", "distinct = \"name\"", "g.csv:3: column \"population\"", "same code as line 2")]
    [InlineData("name,population\nA,5\nA,-2\n", "sum = true", "g.csv:3", "population is -2")]
    [InlineData(
        "name,population,mortality\nA,0,0\nB,5,3\n", "", "g.csv:2: column \"population\"", "g.csv:3: column \"mortality\"")]
    [InlineData("name,population\nA,1\nB,\n", "", "g.csv:3", "population is missing")]
    [InlineData("name,people\nA,1\n", "", "the groups have no population", "population = \"...\"")]
    [InlineData("name,people\nA,1\n", "population = \"peple\"", "g.csv:1", "Did you mean \"people\"?")]
    [InlineData("name,population,r\nA,1,\n", "recovered = \"r\"", "g.csv:2: column \"r\"", "default = ")]
    [InlineData("name,population,recovered\nA,1,0.1\nB,1,NA\n", "", "g.csv:3", "\"B\" has no recovered")]
    [InlineData("name,population\nA,\"1,234\"\n", "", "ambiguous", "decimal = \"point\"")]
    [InlineData("name,population\nAsh,1\n", "[[group]]\nname = \"Ask\"", "no group \"Ask\"", "Did you mean \"Ash\"?")]
    [InlineData("name,population\nA,1\n", "r0 = 2", "r0 is given together with transmission", "Keep one")]
    [InlineData("name,population\n0-4,1\n5-9,1\n", "ages = [0, 7]", "g.csv:3", "not inside one band")]
    public void A_fault_in_the_table_is_reported_at_its_row(string table, string keys, string first, string second) =>
        _folder.With("g.csv", table).Refuses(Groups + keys, first, second);

    [Fact]
    public void A_join_is_by_code_and_lost_leading_zeros_match_only_if_they_leave_no_doubt()
    {
        const string Join = Groups + "[[groups.join]]\nfile = \"j.csv\"\n";
        _folder.With("g.csv", "name,code,population\nA,01,1\nB,02,1\n").With(
            "j.csv", "code,income\n02,20\n99,(X)\n01,10\n01,10\n");
        Assert.Equal([10, 20], _folder.Load(Join).Groups.Select(group => group.Income));
        _folder.With("j.csv", "code,income\n2,20\n1,10\n");
        Assert.Equal([10, 20], _folder.Load(Join).Groups.Select(group => group.Income));
        _folder.With("j.csv", "code,income\n2,20\n1,10\n001,30\n")
            .Refuses(Join, "\"01\" is not in column \"code\"", "Several have that name");
    }

    [Fact]
    public void A_row_of_totals_is_left_out_and_one_by_another_name_is_refused()
    {
        const string Rows = "name,population,recoverd\nA,1,0\nB,2,0\nC,3,0\nD,4,0\n";
        Assert.Equal(4, _folder.With("g.csv", Rows + "Total,10,\n").Load(Groups).Groups.Length);
        Assert.Contains("\"recoverd\" is not used", Assert.Single(_folder.With("g.csv", Rows).Read(Groups).Warnings));
        _folder.With("g.csv", Rows + "Nation,10,0\n").Refuses(Groups, "\"Nation\" has as many people here as 4 other rows");
    }

    [Theory]
    [InlineData("bands = 2", "low,high,low,low,high")]
    [InlineData("breaks = [3]", "low,high,low,high,high")]
    public void Bands_divide_people_rather_than_rows_and_keep_ties_together(string how, string expected)
    {
        ScenarioDefinition definition = _folder.With("g.csv", "name,population,x\nA,10,1\nB,30,9\nC,10,1\nD,20,3\nE,10,4\n")
            .Load(Groups + $"class = {{ column = \"x\", {how}, labels = [\"low\", \"high\"] }}");
        Assert.Equal(expected.Split(','), definition.Groups.Select(group => group.Class));
    }

    [Fact]
    public void The_poverty_estimates_give_the_states_as_published()
    {
        ScenarioDefinition definition = _folder.Load($$"""
            [groups]
            file = {{Public("groups/usda_PovertyEstimates.csv")}}
            where = { FIPStxt = "*000" }
            except = { Stabr = "US" }
            name = "Area_name"
            population = { column = "POVALL_2018", divide_by = "PCTPOVALL_2018", scale = 100 }
            income = "MEDHHINC_2018"
            r0 = 2
            {{Rates}}
            """);
        Assert.Equal(51, definition.Groups.Length);
        Assert.Equal(
            ("Alabama", 49881, 0.4),
            (definition.Groups[0].Name, definition.Groups[0].Income, definition.Groups[0].Transmission));
        Assert.Equal(801758 / 0.168, definition.Groups[0].Population, 1e-6);
    }

    [Fact]
    public void Repeated_postcodes_count_once_when_summed_into_boroughs()
    {
        string file = Public("groups/nyc_zips_acs2018_buzzfeed.csv");
        string table = $"[groups]\nfile = {file}\npopulation = \"total_population\"\nr0 = 2\n{Rates}";
        ScenarioDefinition codes = _folder.Load(table + "name = \"zip_code\"\ndistinct = \"zip_code\"");
        ScenarioDefinition city = _folder.Load(table + "name = \"STATE\"\ndistinct = \"zip_code\"\nsum = true");
        Assert.Equal(177, codes.Groups.Length);
        Assert.Equal(codes.Groups.Sum(group => group.Population), Assert.Single(city.Groups).Population);
    }

    [Fact]
    public void The_postcodes_fall_into_four_bands_of_about_equal_population()
    {
        ScenarioDefinition definition = ScenarioFile.Load(Places.Scenario("postcodes")).Definition;
        double everyone = definition.Groups.Sum(group => group.Population);
        Assert.Equal(177, definition.Groups.Length);
        Assert.All(
            definition.Groups.GroupBy(group => group.Class),
            band => Assert.InRange(band.Sum(group => group.Population) / everyone, 0.24, 0.26));
    }
}
