using System.Collections.Immutable;
using CsCheck;
using Equipath.Files;

namespace Equipath.Cli.Tests;

public sealed class ScheduleFileTests : IDisposable
{
    private const string Header = "day,group,vaccination,lockdown\n";
    private const string Dated = "date,vaccination,lockdown\n";

    private static readonly ScenarioDefinition FiveDays =
        Cases.ThreeIncomes with { Days = 5, Start = new DateOnly(2021, 3, 1), Uncertainty = UncertaintyKind.Proportional };

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Rows_in_any_order_hold_until_the_next_and_a_groups_own_row_replaces_that_for_all()
    {
        var schedule = Read(Header + "3,lower,0.3,0\n0,Lower,2%,0.5\n0,all,0.01,0\n4,All,0,0\n");
        Assert.Equal([0.01, 0.01, 0.01, 0.01, 0], schedule.Groups[0].Vaccination);
        Assert.Equal([0.02, 0.02, 0.02, 0.3, 0], schedule.Groups[2].Vaccination);
        Assert.Equal([0.5, 0.5, 0.5, 0, 0], schedule.Groups[2].Lockdown);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(Dated + "2021-02-01,0.3,0\n2021-02-20,0.1,0\n2021-03-03,0.2,0\n")]
    [InlineData("Our plan\n\nDay;Vaccination;Lockdown\n20.02.2021;0,1;0\n03.03.2021;20 %;0\n")]
    public void Dates_count_from_the_start_and_an_earlier_order_is_still_in_force(string text) =>
        Assert.All(Read(text).Groups, group => Assert.Equal([0.1, 0.1, 0.2, 0.2, 0.2], group.Vaccination));

    [Fact]
    public void Days_before_the_first_row_and_rows_after_the_end_are_pointed_out()
    {
        Assert.Equal([0, 0.1, 0.1, 0.1, 0.1], Read(Header + "1,all,0.1,0\n9,all,0,0\n").Groups[1].Vaccination);
        Assert.Collection(
            _warnings, first => Assert.Contains("nothing is ordered", first), second => Assert.Contains("not used", second));
    }

    [Theory]
    [InlineData(Header + "0,Uper,0,0\n", ":2: column \"group\": the scenario has no group \"Uper\". Did you mean \"Upper\"?")]
    [InlineData(Header + "0,Upper,0,0\n", "there is no row for \"Middle\" and \"Lower\"")]
    [InlineData(Header + "0,all,3,0\n", "For 3%, write 3% or 0.03.")]
    [InlineData(Header + "0,all,30000,0\n", "not a number of people")]
    [InlineData(Header + "0,all,0,-0.1\n", "Give 0 or more.")]
    [InlineData(Header + "0,all,,0\n", "blank")]
    [InlineData(Header + "0,all,0,0\n1,,0,0\n", "blank")]
    [InlineData(Header + "0.5,all,0,0\n", "inside a step")]
    [InlineData(Header + "-1,all,0,0\n", "Count days from 0")]
    [InlineData(Header + "44256,all,0,0\n", "every row lies after")]
    [InlineData(Header + "0,all,0.1,0\n0,all,0.2,0\n", ":3: line 2 has other orders")]
    [InlineData("day,group,vacination,lockdown\n0,all,0,0\n", "Did you mean \"vacination\"?")]
    [InlineData("day,region,vaccination,lockdown\n0,Upper,0,0\n", "no column \"group\"")]
    [InlineData("week,vaccination,lockdown\n0,0,0\n", "no column \"day\" or \"date\"")]
    [InlineData("day,date,vaccination,lockdown\n0,2021-02-22,0,0\n", "its date is day -7")]
    [InlineData(Dated + "01/03/2021,0,0\n", "DateOrder = DateOrder.DayFirst")]
    public void What_could_be_misread_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void All_faults_are_listed_at_once() =>
        Assert.Equal(4, Assert.Throws<InputException>(() => Read(Header + "0.5,Uper,3,x\n")).Faults.Length);

    [Fact]
    public void Dates_need_a_start() =>
        Assert.Contains("no start",
            Assert.Throws<InputException>(() => Read(Dated + "2021-03-01,0,0\n", FiveDays with { Start = null })).Message);

    [Fact]
    public void Whatever_is_written_reads_back_to_the_last_bit()
    {
        var order = Gen.OneOf(Gen.Const(0.0), Gen.Const(0.125), Gen.Double[0, 1], Gen.Double[0, 1e-300]);
        var steps = Gen.Int[1, 12].Select(perDay => 1.0 / perDay);
        Gen.Select(steps, order.Array[8].Array[6], Gen.Bool).SampleSeeded(60, drawn =>
        {
            var (step, values, everyStep) = drawn;
            var definition = FiveDays with { Step = step, Days = 8 * step };
            var groups = definition.Groups.Select((group, j) => new GroupSchedule(group.Name, [.. values[j]], [.. values[3 + j]]))
                .ToImmutableArray();
            ScheduleWriter.Write(_scratch["written.csv"], new("written", groups), definition, everyStep);
            Assert.Equal(
                groups.SelectMany(group => group.Vaccination.Concat(group.Lockdown)),
                Read(_scratch.Read("written.csv"), definition)
                    .Groups.SelectMany(group => group.Vaccination.Concat(group.Lockdown)));
        });
    }

    private Schedule Read(string text, ScenarioDefinition? definition = null) =>
        ScheduleFile.Read(
            _scratch.Write("ours.csv", text), "ours", Scenario.Create(definition ?? FiveDays), new(), null, _warnings.Add);
}
