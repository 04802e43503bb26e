using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Equipath.Fairness;
using Equipath.Files;

namespace Equipath.Cli.Tests;

public sealed partial class MeasureTests : IDisposable
{
    private const string Districts = "district,people,income,rate\nA,100,30,0.02\nB,300,10,0.06\nC,100,20,0.05\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_published_value_with_our_definition_is_matched_to_its_printed_digits()
    {
        // What each source calls a measure, our name for it, and the factor between the two conventions.
        Dictionary<string, (string Name, double Factor)> ours = new()
        {
            ["aci"] = ("absolute-concentration", 1),
            ["rci"] = ("concentration", 1),
            ["ti"] = ("theil", 1000),
            ["mld"] = ("mld", 1000),
            ["idisw"] = ("dissimilarity", 200),
            ["sii"] = ("slope", 1),
            ["gini"] = ("gini", 1),
            ["theil_T"] = ("theil", 1),
            ["theil_between"] = ("theil", 1),
            ["atkinson"] = ("atkinson", 1),
        };
        var published = Table.Read(Repository.PublicData("inequality/expected_values.csv")).Rows
            .Where(row => ours.ContainsKey(row[3]) && !row[5].StartsWith("logistic", StringComparison.Ordinal)).ToList();

        Assert.Equal(30, published.Count);
        Assert.All(published, row =>
        {
            var (name, factor) = ours[row[3]];
            double expected = double.Parse(row[4], CultureInfo.InvariantCulture);
            double lastDigit = Math.Pow(10, -Math.Min(11, row[4].Length - row[4].IndexOf('.', StringComparison.Ordinal) - 1));
            Assert.Equal(expected, factor * Measure(Arguments(row[1], row[2]))[name]!.Value, lastDigit);
        });
    }

    [Fact]
    public void Groups_count_by_their_population_and_rank_from_the_poorest()
    {
        var values = Measure(Write(Districts), "--value", "rate", "--population", "people", "--rank", "income");

        // The mean is 0.05, and the midpoints of B, C and A are 0.3, 0.7 and 0.9.
        Assert.Equal(Measures.All.Select(measure => measure.Name), values.Keys);
        Assert.Equal(0.04, values["range"]!.Value, 1e-12);
        Assert.Equal(3, values["ratio"]!.Value, 1e-12);
        Assert.Equal(0.12, values["dissimilarity"]!.Value, 1e-12);
        Assert.Equal(-0.6 * 0.4 * 0.06 + 0.2 * 0.4 * 0.05 + 0.2 * 0.8 * 0.02, values["absolute-concentration"]!.Value, 1e-12);
    }

    [Fact]
    public void A_reversed_rank_turns_the_sign()
    {
        string[] arguments = [Write(Districts), "--value", "rate", "--rank", "income"];

        Assert.Equal(-Measure(arguments)["slope"]!.Value, Measure([.. arguments, "--reverse-rank"])["slope"]!.Value, 1e-12);
    }

    [Fact]
    public void Without_a_rank_the_ranked_measures_are_not_guessed()
    {
        var values = Measure(Write(Districts), "--value", "rate");

        Assert.Equal(["concentration", "absolute-concentration", "slope"], values.Keys.Where(name => values[name] is null));
    }

    [Fact]
    public void A_German_export_with_a_total_and_a_gap_gives_the_same_values_and_says_what_it_left_out()
    {
        string[] columns = ["--value", "rate", "--population", "people", "--rank", "income"];
        string german = _scratch.Write(
            "german.csv",
            "District;People;Income;Rate\nA;100;30;0,02\nB;300;10;0,06\nD;50;5;NA\nC;100;20;0,05\nTotal;550;;0,05\n");

        var outcome = Tool.RunInCulture("de-DE", ["measure", german, .. columns, "--json"]).Succeeded();

        Assert.Equal(Tool.Run(["measure", Write(Districts), .. columns, "--json"]).Out, outcome.Out);
        Assert.Contains("as a total: line 6", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("with no value: line 4", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("g,r,v\nA,1,0\nB,2,0\n")]
    [InlineData("g,r,v\nA,1,0\nB,2,4\n")]
    [InlineData("g,r,v\nA,1,1e-200\nB,1,1e90\n")]
    [InlineData("g,r,v\nA,1,3\n")]
    public void Zeros_extremes_and_a_single_group_give_finite_values(string text) =>
        Assert.All(
            Measure(Write(text), "--value", "v", "--rank", "r").Values, value => Assert.True(double.IsFinite(value!.Value)));

    [Fact]
    public void Negative_values_leave_only_the_absolute_measures()
    {
        var values = Measure(Write("g,r,v\nA,1,-2\nB,2,4\n"), "--value", "v", "--rank", "r");

        Assert.Equal(
            ["range", "absolute-concentration", "slope", "worst-off"], values.Keys.Where(name => values[name] is not null));
        Assert.Equal(6, values["range"]);
    }

    [Fact]
    public void Faults_in_several_columns_are_named_at_once() => Tool
        .Run("measure", Write("g,n,r,v\nA,-5,1,2\nB,7,,4\n"), "--value", "v", "--population", "n", "--rank", "r")
        .Refused("table.csv:2", "-5 is out of range", "table.csv:3");

    [Fact]
    public void Poor_and_poor_are_one_class() =>
        Assert.Equal(20, Measure(Tidied.Input("tables/class-case.csv"), "--value", "rate", "--class", "class")["range"]);

    [Fact]
    public void A_row_with_the_people_and_the_mean_of_the_others_is_their_total_whatever_it_is_called()
    {
        const string Parts = "g,n,v\nA,110,10\nB,310,30\nC,170,20\n";
        string[] columns = ["--value", "v", "--population", "n"];

        Assert.Equal(Measure([Write(Parts), .. columns]), Measure([Write(Parts + "Eastland,590,23.4\n"), .. columns]));
    }

    [Fact]
    public void A_misspelt_column_gets_the_nearest_name() =>
        Tool.Run("measure", Write(Districts), "--value", "rat").Refused("\"rate\"");

    private static Dictionary<string, double?> Measure(params string[] arguments) =>
        JsonSerializer.Deserialize<Dictionary<string, double?>>(Tool.Run(["measure", .. arguments, "--json"]).Succeeded().Out)!;

    [GeneratedRegex(@"(y|weight|groups|epsilon)=([^,]+)|RecordNo (\d+)-(\d+)")]
    private static partial Regex Selection();

    private static string Records(int first, int last) => string.Join('|', Enumerable.Range(first, last - first + 1));

    private string Write(string text) => _scratch.Write("table.csv", text);

    /// <summary>The command line for a published value's table and selection.</summary>
    private string[] Arguments(string file, string selection)
    {
        List<string> arguments = file.Length > 0 ? [Repository.PublicData($"inequality/{file}")] : [];
        foreach (var part in Selection().Matches(selection).Select(match => match.Groups))
        {
            int Record(int place) => int.Parse(part[place].Value, CultureInfo.InvariantCulture);
            arguments.AddRange(part[1].Value switch
            {
                "y" when file.Length == 0 => [Write("y\n" + part[2].Value.Replace(' ', '\n')), "--value", "y"],
                "y" => ["--value", part[2].Value],
                "weight" => ["--population", part[2].Value],
                "groups" => ["--class", part[2].Value],
                "epsilon" => ["--aversion", part[2].Value],
                _ => ["--rank", "Quantile", "--where", "RecordNo=" + Records(Record(3), Record(4))],
            });
        }

        return file == "who_OrderedSample.csv" ? [.. arguments, "--rank", "subgroup_order"] : [.. arguments];
    }
}
