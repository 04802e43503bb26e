namespace Equipath.Files.Tests;

public sealed class DoseScheduleTests : IDisposable
{
    private static readonly Scenario Postponed = ScenarioFile.Load(Repository.File("tests/cases/postponed.toml"));

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Doses_are_divided_by_the_people_that_their_row_is_for()
    {
        Schedule schedule = Read("day,group,doses,lockdown\n0,all,2000,0\n14,Harbour,4500,0.5\n", Postponed);
        Assert.Equal([0.002, 0.002], schedule.Groups.Select(group => group.Vaccination[13]));
        Assert.Equal([0.01, 0.002], schedule.Groups.Select(group => group.Vaccination[14]));
    }

    [Fact]
    public void A_written_schedule_has_doses_and_reads_back_to_the_last_bit()
    {
        Schedule schedule = Read("day,group,doses,lockdown\n0,Harbour,3999,0.1\n0,Hill,1,0\n", Postponed);
        ScheduleWriter.Write(_scratch["out.csv"], schedule, Postponed.Definition, everyStep: false);
        string written = _scratch.Read("out.csv");
        Assert.Contains(",0.1,3999", written);
        Assert.Equal(
            schedule.Groups.SelectMany(group => group.Vaccination),
            Read(written, Postponed).Groups.SelectMany(group => group.Vaccination));
    }

    [Theory]
    [InlineData("day,doses,vaccination,lockdown\n0,3000,0.002,0\n", "which is 2000 doses a day")]
    [InlineData("day,doses,lockdown\n0,-1,0\n", "Give 0 or more.")]
    [InlineData("day,doses,lockdown\n0,2000000,0\n", "not a total")]
    [InlineData("day,doses,lockdown\n0,5,0\n7,,0\n", "blank")]
    [InlineData("day,vaccination,lockdown\n0,2000,0\n", "name the column \"doses\"")]
    [InlineData("day,lockdown\n0,0\n", "no column \"doses\" or \"vaccination\"")]
    public void Bad_doses_are_refused(string csv, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(csv, Postponed)).Message);

    [Fact]
    public void Format_1_refuses_doses_alone_and_passes_over_them_beside_vaccination()
    {
        Scenario paper = Scenario.Create(Cases.ThreeIncomes);
        Assert.Contains(
            "needs format 2", Assert.Throws<InputException>(() => Read("day,doses,lockdown\n0,5,0\n", paper)).Message);
        Assert.Equal(0.01, Read("day,doses,vaccination,lockdown\n0,5,0.01,0\n", paper).Groups[0].Vaccination[0]);
    }

    private Schedule Read(string csv, Scenario scenario) =>
        ScheduleFile.Read(_scratch.Write("s.csv", csv), "s", scenario, new TableOptions(), null, Assert.Fail);
}
