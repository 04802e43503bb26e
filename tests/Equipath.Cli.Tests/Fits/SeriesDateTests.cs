using static Equipath.Cli.Tests.Tidied;

namespace Equipath.Cli.Tests;

public sealed class SeriesDateTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("month", "2027-01|2027-02", "", "2027-01-01 2027-02-28")]
    [InlineData("date", "2026-12|2027-01", "", "2026-12-01 2027-01-31")]
    [InlineData("date", "2027-12|2027-13", "", "2027-03-22 2027-04-04")]
    [InlineData("date", "2027-01|2027-02", "--period month", "2027-01-01 2027-02-28")]
    [InlineData("date", "2027-01|2027-02", "--period week", "2027-01-04 2027-01-17")]
    [InlineData("yearweek", "202601|202602", "", "2025-12-29 2026-01-11")]
    [InlineData("epiweek", "202601|202602", "", "2026-01-04 2026-01-17")]
    [InlineData("month", "202601|202602", "", "2026-01-01 2026-02-28")]
    [InlineData("period", "202553|202601", "", "2025-12-28 2026-01-10")]
    [InlineData("MMWR_YEAR,MMWR_WEEK", "2022,1|2022,2", "", "2022-01-02 2022-01-15")]
    [InlineData("year,week", "2022,1|2022,2", "--weeks mmwr", "2022-01-02 2022-01-15")]
    [InlineData("year,week", "2022,1|2022,2", "", "2022-01-03 2022-01-16")]
    [InlineData("year,week", "2026,52|2027,1", "", "2026-12-27 2027-01-09")]
    [InlineData("year,epi_week", "2026,53|2027,1", "", "2026-12-28 2027-01-10")]
    [InlineData("year,month", "2027,1|2027,2", "", "2027-01-01 2027-02-28")]
    [InlineData("date", "2031-11-03|2031-12-03|13/03/2031|14/03/2031", "", "2031-03-11 2031-03-14")]
    [InlineData("date", "2031-11-03|2031-12-03|3/13/2031|3/14/2031", "", "2031-03-11 2031-03-14")]
    [InlineData("date", "2031-03-11|2031-03-12|13/03/2031|14/03/2031", "", "2031-03-11 2031-03-14")]
    public void A_date_is_read_as_its_column_its_neighbours_or_an_option_show(
        string heading, string dates, string options, string span) =>
        Assert.Equal(span, Read(heading, dates, options).Span());

    [Theory]
    [InlineData("date", "2027-01|2027-02", "--period week or --period month")]
    [InlineData("date", "200314|200315", "--period week or --period month")]
    [InlineData("date", "2031-09-03|2031-12-03|13/03/2031|15/03/2031", "swapped day and month")]
    [InlineData("date", "2031-03-01|2031-03-02|2013-03-03|2031-03-04|2031-03-05", "series.csv:4: 2013-03-03 lies")]
    [InlineData("date", "2031-03-01|2031-03-02|2031-08-03|2031-03-04|2031-03-05", "series.csv:4: 2031-08-03 lies")]
    [InlineData("date", "2031-03-01|2031-03-02|2031-03-03|2031-03-04|2032-03-05", "If it is right, give --until 2032-03-05")]
    public void A_date_in_doubt_is_refused(string heading, string dates, string cure) => Read(heading, dates, "").Refused(cure);

    [Theory]
    [InlineData("2031-03-01|2031-03-02|2031-03-03|2031-03-04|2032-03-05", "--until 2032-03-05", "series.csv:6")]
    [InlineData("2030-12-01|2031-03-01|2031-03-02|2031-03-03|2031-03-04", "", "series.csv:2")]
    public void A_distant_date_that_may_be_right_is_read_and_named(string dates, string options, string place) =>
        Read("date", dates, options).Ended(0, place, "Check that it is not mistyped");

    [Fact]
    public void Days_that_a_spreadsheet_may_have_turned_into_months_get_a_warning() =>
        Read("date", "2031-01-03|2031-02-03|2031-03-03", "").Ended(0, "If they are the days of month 3");

    [Fact]
    public void A_weekly_mean_is_asked_about_and_then_made_a_total()
    {
        string path = _scratch.Write("series.csv", "date,cases_7d_avg\n2031-01-05,1.5\n2031-01-12,2\n");

        Tidy(path, "new").Refused("--rolling-mean 7");
        Assert.Equal("all 10.5 14", Tidy(path, "new --rolling-mean 7").Counts());
    }

    [Fact]
    public void A_weeks_total_that_is_published_weekly_needs_no_option() => Assert.Equal(
        "all 10 14", Tidy(_scratch.Write("series.csv", "date,weekly_cases\n2031-01-05,10\n2031-01-12,14\n"), "new").Counts());

    private Outcome Read(string heading, string dates, string options) =>
        Tidy(_scratch.Write("series.csv", $"{heading},n\n{dates.Replace("|", ",5\n")},5\n"), "new " + options);
}
