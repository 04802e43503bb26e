using static Equipath.Files.Tests.ScenarioFolder;

namespace Equipath.Files.Tests;

/// <summary>The scenarios in tests/inputs/tables, and other tables of groups that could count people wrongly.</summary>
public sealed class AwkwardTableTests : IDisposable
{
    private const string Groups = "[groups]\nfile = \"g.csv\"\ntransmission = 0.3\n" + Rates;

    private readonly ScenarioFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("error-cell.xlsx.toml", "error-cell.xlsx:3: column \"max_lockdown\": the cell holds the error #REF!")]
    [InlineData("formula-cell.xlsx.toml", "formula-cell.xlsx:3: column \"max_lockdown\": the formula =1/4 has no stored value")]
    [InlineData("total-row-groups.toml", "leave it out with except = { \"name\" = \"Eastland\" }")]
    [InlineData("ages-65-85.toml", "the ages \"65+\" and \"85+\" overlap")]
    public void A_table_that_would_be_misread_is_refused_at_its_cell(string scenario, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Input(scenario)).Message);

    [Fact]
    public void A_merged_value_holds_for_all_its_rows() =>
        Assert.Equal([0.3, 0.3], Input("merged-limit.toml").Scenario.Definition.Groups.Select(group => group.MaxLockdown));

    [Fact]
    public void A_percentage_in_a_format_with_a_space_is_scaled_once() =>
        Assert.Equal([0.05, 0.1], Input("percent.toml").Scenario.Definition.Groups.Select(group => group.Infected));

    [Fact]
    public void A_column_with_a_unit_or_a_dot_in_its_name_is_named_with_the_key_that_would_use_it() => Assert.Collection(
        Input("hyphen-col.toml").Warnings,
        warning => Assert.Contains("recovered = { column = \"recovered (%)\", scale = 0.01 }", warning),
        warning => Assert.Contains("max_lockdown = \"max.lockdown\"", warning));

    [Theory]
    [InlineData("name,population|A,1234|B,4321|X,5555", "", "\"X\" has as many people")]
    [InlineData("name,population|N,371|a,121|b,250|S,594|c,183|d,411", "", "\"S\" has as many people")]
    [InlineData("name,population|a,12|b,25|N,37|c,18|d,41|S,59|X,96", "", "\"X\" has as many people")]
    [InlineData("name,code,population|N,0100,37|c,0201,18|a,0101,12|b,0102,25", "", "\"N\" has as many people")]
    [InlineData("name,sex,population|A,f,10|A,T,30|A,m,20|B,f,5|B,T,9|B,m,4", "sum = true", "{ \"sex\" = \"T\" }")]
    [InlineData("name,population|0-9,1|20-64,2|65+,4", "ages = [0, 65]", "between \"0-9\" and \"20-64\"")]
    [InlineData("name,population|0-64,1|65+,2|85+,4", "", "overlap")]
    public void People_who_would_count_twice_or_not_at_all_are_refused(string table, string keys, string fault) =>
        With(table).Refuses(Groups + keys, fault);

    [Theory]
    [InlineData("name,population|A,500|B,300|C,200", "")]
    [InlineData("name,population,income|A,5555,10|B,4321,20|C,1234,30", "")]
    [InlineData("name,population|0-17,1234|18-64,4321|65+,5555", "")]
    [InlineData("name,population|0-10,1|10-20,2|20+,4", "")]
    [InlineData("name,population|A,1234|B,4321|X,5555", "[[group]]\nname = \"X\"")]
    public void A_row_that_may_be_a_sum_by_chance_or_is_named_by_the_user_stays(string table, string keys) =>
        Assert.Equal(3, With(table).Load(Groups + keys).Groups.Length);

    [Fact]
    public void The_key_that_a_refusal_prints_mends_it() => Assert.Equal(
        5555,
        With("name,population|A,1234|B,4321|X,5555").Load(Groups + "except = { \"name\" = \"X\" }").Groups
            .Sum(group => group.Population));

    [Fact]
    public void A_class_is_one_class_however_it_is_spelt() => Assert.Equal(
        ["Très pauvre", "Très pauvre", "Très pauvre"],
        With("name,population,class|A,1,Très pauvre|B,2,TRES-PAUVRE|C,4,")
            .Load(Groups + "[[group]]\nname = \"C\"\nclass = \"tres pauvre\"").Groups.Select(group => group.Class));

    [Theory]
    [InlineData("Côte-d'Or", "COTE D’OR", true)]
    [InlineData("01011", "1011.0", true)]
    [InlineData("00-14", "0–14", true)]
    [InlineData("Łódź", "Lodz", true)]
    [InlineData("65+", "<65", false)]
    [InlineData("1-19", "11-9", false)]
    [InlineData("101.01", "101.1", false)]
    [InlineData("100", "10", false)]
    [InlineData("A-", "A", false)]
    public void Names_match_loosely_only_in_what_carries_no_meaning(string name, string other, bool same) =>
        Assert.Equal(same ? other : null, NameIndex.Of([other]).Find(name));

    [Fact]
    public void An_exact_match_wins_and_a_loose_one_must_be_unique_on_both_sides()
    {
        Assert.Equal("Ipira", NameIndex.Of(["Ipirá", "Ipira"]).Find("Ipira"));
        Assert.Null(NameIndex.Of(["Ipirá", "Ipira"]).Find("Ipirà"));
        Assert.Equal(["Ipirá"], NameIndex.Pair(["Ipirá", "Ipira"], ["Ipirá"]).Keys);
    }

    private static LoadedScenario Input(string name) => ScenarioFile.Read(Repository.File("tests/inputs/tables/" + name));

    private ScenarioFolder With(string table) => _folder.With("g.csv", table.Replace('|', '\n'));
}
