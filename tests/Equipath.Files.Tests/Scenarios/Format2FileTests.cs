namespace Equipath.Files.Tests;

public sealed class Format2FileTests : IDisposable
{
    private const string Town = "format = 2\neconomy.value_of_life = 1\n[groups]\noutput = 1\ninfected = 0.01\n";
    private const string Days = "infectious_days = 5\nfatality = 0.01\n";
    private const string UnsureDays = "infectious_days = { distribution = \"gamma\", mean = 5, sd = 1 }\nfatality = 0\n";
    private const string GroupA = "[[group]]\nname = \"A\"\npopulation = 100\n";

    private static readonly string Campaign = File.ReadAllText(Repository.File("tests/cases/campaign.toml"));

    private readonly ScenarioFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_campaign_loads_with_the_defaults_of_its_format_and_no_warning()
    {
        LoadedScenario loaded = Parse("effect = \"contacts\"", "");
        ScenarioDefinition definition = loaded.Scenario.Definition;
        Assert.Empty(loaded.Warnings.Concat(loaded.DrawWarnings));
        Assert.Equal(730, definition.AftermathDays);
        Assert.Equal(0, definition.Vaccination.Targeting);
        Assert.Equal(LockdownEffect.Contacts, definition.Lockdown.Effect);
        Assert.Equal(BurdenKind.Deaths, definition.Fairness.Burden);
        Assert.Equal(2000, loaded.Scenario.VaccinationCost);
        Assert.Equal(2, Reproduction.Of(loaded.Scenario).Basic.Overall, 1e-10);
    }

    [Theory]
    [InlineData("admitted = 0.14", "admitted = 0.03", 74, "fatality is 0.04, above admitted, which is 0.03.")]
    [InlineData("admitted = 0.14", "", 68, "\"Old\": admitted is missing")]
    [InlineData("fatality = 0.04", "", 68, "\"Old\": fatality is missing")]
    [InlineData("fatality = 0.04", "fatality = 4", 73, "For 4%, write 0.04.")]
    [InlineData("fatality = 0.04", "mortality = 0.008", 73, "mortality is given together with infectious_days (s.toml:72)")]
    [InlineData("years_left = 12", "", 68, "\"Old\" has no years_left")]
    [InlineData("deceased = 0.002", "hospitalised = 0.99", 80, "hospitalised, recovered and deceased sum to 1.021")]
    [InlineData("deceased = 0.002", "hospital_share = 0.1", 82, "no meaning in format 2. In its place, give the groups admitted")]
    [InlineData("stay_days = 9", "share = 0.1", 31, "hospital.share has no meaning in format 2")]
    [InlineData("stay_days = 9", "", 30, "hospital.stay_days is missing")]
    [InlineData("bed = 2.5", "bed = 0.5", 33, "a factor on the risk, 1 or more")]
    [InlineData("max_rate = 0.025", "max_rate = 2.5", 21, "For 2.5%, write 0.025.")]
    [InlineData("\"leaky\"", "\"leeky\"", 12, "Did you mean \"leaky\"?")]
    [InlineData("decide_every = 14", "uncertainty = \"additive\"", 5, "noise in format 2 is proportional")]
    [InlineData("decide_every = 14", "fairness.burden = \"infected-and-deceased\"", 5, "Give \"deaths\"")]
    [InlineData("decide_every = 14", "aftermath_days = -1", 5, "The least that it can be is 0.")]
    [InlineData("format = 2", "format = \"2\"", 2, "with no quotation marks")]
    [InlineData(
        "efficacy = 0.6", "efficacy = { distribution = \"beta\", mean = 0.6, sd = 0.1 }", 13, "between \"Young\" and \"Old\"")]
    [InlineData("decide_every = 14", "rule = [{ name = \"None\", priority = [[\"Old\"]] }]", 5, "a built-in policy")]
    [InlineData("decide_every = 14", "rule = [{ name = \"a\", priority = [[\"Olt\"]] }]", 5, "Did you mean \"Old\"?")]
    [InlineData("decide_every = 14", "rule = [{ name = \"a\", priority = [[\"Old\"], [\"Old\"]] }]", 5, "\"Old\" twice")]
    [InlineData("decide_every = 14", "rule = [{ name = \"a\", priority = [] }]", 5, "priority is empty")]
    [InlineData("decide_every = 14", "rule = [{ name = \"a\", priority = [\"Old\"] }]", 5, "cannot be the text \"Old\"")]
    public void A_mistake_gives_one_fault_with_line_cause_and_cure(string from, string to, int line, string expected)
    {
        InputException refusal = Assert.Throws<InputException>(() => Parse(from, to));
        Assert.True(refusal.Faults.Length == 1 && refusal.Message.Contains(expected, StringComparison.Ordinal), refusal.Message);
        Assert.Equal(FormattableString.Invariant($"s.toml:{line}"), refusal.Faults[0].Place);
    }

    [Theory]
    [InlineData("admitted = 0.1\n", "admitted is given, but there is no [hospital]")]
    [InlineData("hospitalised = 0.1\n", "hospitalised is given, but there is no [hospital]")]
    [InlineData("[fairness]\nburden = \"life-years\"\n", "no group has years_left")]
    [InlineData("[draws]\ncolumns = [\"recovery\"]\nrows = [[0.2]]\n", "recovery is given together with infectious_days")]
    [InlineData("[draws]\ncolumns = [\"stay_days\"]\nrows = [[2]]\n", "there is no hospital")]
    public void A_value_without_the_part_that_it_needs_is_refused(string toml, string expected) =>
        _folder.Refuses(Town + Days + "r0 = 2\n" + GroupA + toml, expected);

    [Theory]
    [InlineData("value_of_life_year = 90_000", "", "a death costs nothing")]
    [InlineData("beds = 700", "", "fatality_without_bed has no effect")]
    [InlineData("protection_days = 700", "revaccinate = true", "revaccinate has no effect")]
    [InlineData("r0 = 2.0", "", "scale it with mixing.r0")]
    public void A_likely_slip_is_warned_of(string from, string to, string expected) =>
        Assert.Contains(expected, Assert.Single(Parse(from, to).Warnings));

    [Fact]
    public void A_file_that_lacks_its_format_line_is_told_so_and_nothing_else()
    {
        InputException refusal = Assert.Throws<InputException>(() => Parse("format = 2", ""));
        Assert.All(refusal.Faults, fault => Assert.StartsWith("Write format = 2", fault.Cure));
        Assert.Single(refusal.Faults, fault => fault.Cause.Contains("infectious_days", StringComparison.Ordinal));
    }

    [Fact]
    public void No_rate_is_too_fast_for_the_step() =>
        Assert.Equal(4, Load("infectious_days = 0.5\nfatality = 0\nr0 = 2\n" + GroupA).Groups[0].Transmission);

    [Fact]
    public void A_groups_own_pair_replaces_the_other_pair_of_the_defaults()
    {
        Group group = Load(Days + "r0 = 2\n" + GroupA + "recovery = 0.375\nmortality = 0.125\n").Groups[0];
        Assert.Equal([0.5, 0.25, 1], new[] { group.RemovalRate, group.InfectionFatality, group.Transmission!.Value });
    }

    [Theory]
    [InlineData(UnsureDays + "r0 = 2\n" + GroupA, true)]
    [InlineData(UnsureDays + GroupA + "[mixing]\nmatrix = [[1]]\nr0 = 2\n", true)]
    [InlineData("mortality = 0\nr0 = 2\n" + GroupA + "[draws]\ncolumns = [\"recovery:A\"]\nrows = [[0.1], [0.3]]\n", true)]
    [InlineData(UnsureDays + "r0 = 2\n" + GroupA + "fixed_r0 = false\n", false)]
    [InlineData(UnsureDays + "transmission = 0.4\n" + GroupA, false)]
    [InlineData(Days + "r0 = 2\n" + GroupA, false)]
    public void R0_is_fixed_where_it_is_given_and_the_infectious_period_is_drawn(string toml, bool expected) =>
        Assert.Equal(expected, Load(toml).Groups[0].FixedR0);

    [Fact]
    public void Rows_are_averaged_by_population_but_years_left_by_deaths()
    {
        Group adults = ScenarioFile.Load(Repository.File("tests/fixtures/format-2/scenario.toml")).Definition.Groups[1];
        Assert.Equal(0.25, adults.Vaccinated);
        Assert.Equal(1 / 512.0, adults.Fatality);
        Assert.Equal((1 * 48 + 3 * 32) / 4.0, adults.YearsLeft);
    }

    [Fact]
    public void Format_1_still_passes_over_columns_named_like_keys_of_format_2()
    {
        LoadedScenario loaded = _folder.With("g.csv", "name,population,vaccinated,admitted,efficacyy\nA,10,7000,high,1\n")
            .Read("[groups]\nfile = \"g.csv\"\nr0 = 2\n" + ScenarioFolder.Rates);
        Assert.Equal(0, loaded.Scenario.Definition.Groups[0].Vaccinated);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_blank_efficacy_with_nothing_to_fall_back_on_is_refused() =>
        _folder.With("g.csv", "name,population,efficacy\nA,10,0.5\nB,10,\n")
            .Refuses(Town + Days + "r0 = 2\nfile = \"g.csv\"\n", "\"B\" has no efficacy");

    private static LoadedScenario Parse(string from, string to) =>
        ScenarioFile.Parse(Campaign.Replace(from, to, StringComparison.Ordinal), "s.toml");

    private ScenarioDefinition Load(string toml) => _folder.Load(Town + toml);
}
