using System.Globalization;
using System.Text.Json.Nodes;
using Equipath.Workflows;

namespace Equipath.Cli.Tests;

public sealed class EpidemicFitTests : IDisposable
{
    private static readonly string CountsFile = Repository.File("examples/synthetic-series/counts.csv");
    private static readonly string GroupsFile = Repository.File("examples/synthetic-series/districts.csv");
    private static readonly DateOnly Day = new(2030, 1, 7);
    private static readonly GroupCounts Town = new("Town", 1000, [new(Day, Day.AddDays(6), 10)]);

    private readonly Scratch _scratch = new();

    public static TheoryData<GroupCounts[], string> BadCounts => new()
    {
        { [], "counts: there are no groups" },
        { [Town, Town with { Name = "town" }], "counts[1]: there is already a group" },
        { [Town with { Periods = default }], "counts[0]: the group, its name or one of its periods is missing" },
        { [Town with { Population = double.NaN }], "counts[0]: the population is NaN" },
        { [Town with { Income = 0 }], "counts[0]: the income is 0" },
        { [Town with { Periods = [new(Day, Day, null)] }], "counts[0]: \"Town\" has no count" },
        { [Town with { Periods = [new(Day, Day.AddDays(-1), 1)] }], "counts[0].Periods[0]: the period runs from" },
        { [Town with { Periods = [.. Town.Periods, new(Day, Day, 1)] }], "counts[0].Periods[0]: the period overlaps" },
        { [Town with { Periods = [new(Day, Day, 1001)] }], "above the population" },
        { [Town with { Periods = [new(Day, Day, double.NaN)] }], "a count is not a number" },
        { [Town with { Periods = [new(Day, Day, 1), new(Day.AddYears(200), Day.AddYears(200), 1)] }], "over 100 years" },
    };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_program_gets_the_fit_that_the_tool_gets_from_a_file_with_gaps()
    {
        string[] lines = [.. File.ReadLines(CountsFile).Where(line => !line.StartsWith("2030-02-05", StringComparison.Ordinal))];
        string file = _scratch.Write("counts.csv", string.Join('\n', lines));
        Tool.Run("fit", file, "--kind", "new", "--groups", GroupsFile, "--draws", "50", "--until", "2030-03-06", "--excel",
            "--out", _scratch["tool"]).Succeeded();

        var fit = EpidemicFit.Run(Read(file).Reverse(), new() { Draws = 50, Until = new(2030, 3, 6) }, null, Cancellation);
        ResultFolder.WriteFit(_scratch["program"], fit, excel: true);

        Assert.Equal(Samples.Visible(_scratch["tool"]), Samples.Visible(_scratch["program"]));
        Assert.All(["estimates.csv", "forecasts.csv", "scenario-draws.csv"], name =>
            Assert.Equal(File.ReadAllBytes(_scratch["tool/" + name]), File.ReadAllBytes(_scratch["program/" + name])));
        Assert.DoesNotMatch(" --[a-z]", _scratch.Read("program/scenario.toml"));
    }

    [Fact]
    public void A_program_gets_the_scores_that_the_tool_gets()
    {
        string printed = Tool.Run(
            "backtest", CountsFile, "--kind", "new", "--groups", GroupsFile, "--draws", "50", "--every", "40", "--json")
            .Succeeded().Out;
        var scores = EpidemicFit.Backtest(Read(CountsFile), new() { Draws = 50 }, new() { Every = 40 }, null, Cancellation);

        Assert.Equal(
            JsonNode.Parse(printed)!["scores"]!.AsArray()
                .Select(row => ((string)row!["series"]!, (int?)row["weeks_ahead"], (double)row["score"]!)),
            scores.Select(row => (row.Series, row.WeeksAhead, row.Score)));
    }

    [Theory]
    [MemberData(nameof(BadCounts), DisableDiscoveryEnumeration = true)]
    public void Bad_counts_are_refused_with_their_place(GroupCounts[] counts, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => EpidemicFit.Run(counts, null, null, Cancellation)).Message);

    [Fact]
    public void Bad_options_are_all_named_by_field()
    {
        var options = new FitOptions { InfectiousDays = double.NaN, Immune = 1, Draws = 0 };
        var error = Assert.Throws<InputException>(() => EpidemicFit.Run([Town], options, null, Cancellation));
        Assert.Equal(["InfectiousDays", "Immune", "Draws"], error.Faults.Select(fault => fault.Place));
    }

    [Fact]
    public void A_fit_reports_progress_and_stops_when_cancelled()
    {
        using var source = new CancellationTokenSource();
        var progress = new DirectProgress<StudyProgress>(_ => source.Cancel());
        Assert.ThrowsAny<OperationCanceledException>(() => EpidemicFit.Run(Read(CountsFile), null, progress, source.Token));
    }

    [Fact]
    public void A_study_with_a_measure_of_ones_own_is_written_but_not_under_another_scenario()
    {
        var goal = new FairnessGoal { Measure = "first", Custom = (burdens, _) => burdens[0] };
        var scenario = Scenario.Create(Samples.Short with { Fairness = goal });
        StudyResult result = Study.Evaluate(scenario, "none", new() { Runs = 2, Comparisons = false }, null, Cancellation);
        var other = Scenario.Create(Samples.Short with { Groups = Samples.Short.Groups[..2] });

        Assert.Throws<InputException>(() => ResultFolder.WriteStudy(_scratch["out"], other, result));
        ResultFolder.WriteStudy(_scratch["out"], scenario, result);
        Assert.Contains("a measure of the analyst", _scratch.Read("out/report.html"));
    }

    private static IEnumerable<GroupCounts> Read(string file)
    {
        static double? Number(string text) => text == "" ? null : double.Parse(text, CultureInfo.InvariantCulture);
        static DateOnly Date(string text) => DateOnly.Parse(text, CultureInfo.InvariantCulture);
        static PeriodCount Period(string[] cells) => new(Date(cells[0]), Date(cells[0]), Number(cells[2]), Number(cells[3]));
        var rows = File.ReadLines(file).Skip(1).Select(line => line.Split(',')).ToLookup(cells => cells[1], Period);
        return File.ReadLines(GroupsFile).Skip(1).Select(line => line.Split(','))
            .Select(cells => new GroupCounts(cells[0], Number(cells[1])!.Value, [.. rows[cells[0]].Reverse()]));
    }
}
