using Equipath.Fitting;

namespace Equipath.Tests.Fitting;

public class CorrectionTests
{
    [Theory]
    [InlineData("50 50 50 -400 50 50", "50 50 50 ? 50 50", "Fall")]
    [InlineData("50 50 50 -3 50 50", "50 50 50 ? 50 50", "Fall")]
    [InlineData("50 50 950 -850 50 50", "50 50 100/2 50 50", "Slip")]
    [InlineData("50 50 -850 950 50 50", "50 50 100/2 50 50", "Slip")]
    [InlineData("50 50 50 900 50 50", "50 50 50 ? 50 50", "Backlog")]
    [InlineData("50 50 50 0 0 0 210 50", "50 50 50 210/4 50", "Pause")]
    [InlineData("50 50 50 0 0", "50 50 50 ?/2", "Pause")]
    public void Faults_of_reporting_are_corrected_and_listed(string counts, string expected, string rule)
    {
        (Surveillance data, var made) = Corrections.Apply(Daily(counts));

        Assert.Equal(expected, Text(data));
        Assert.Equal(rule, Assert.Single(made).Kind.ToString());
    }

    [Theory]
    [InlineData("1 2 4 8 16 32 64 128 256 512")]
    [InlineData("3 0 0 1 0 9 0 0 2")]
    [InlineData("0 0 0 0 0 0 700 0 0 0 0 0 0 800 0 0 0 0 0 0 900")]
    public void Fast_growth_small_counts_and_weekly_reports_are_left_alone(string counts)
    {
        (Surveillance data, var made) = Corrections.Apply(Daily(counts));

        Assert.Equal(counts, Text(data));
        Assert.Empty(made);
    }

    private static Surveillance Daily(string counts) => new([new GroupSeries(
        "A",
        1e6,
        [.. counts.Split(' ').Select(int.Parse).Select(
            (count, day) => new Figure(SyntheticEpidemic.Start.AddDays(day), SyntheticEpidemic.Start.AddDays(day), count))],
        [])]);

    private static string Text(Surveillance data) => string.Join(' ', data.Groups[0].Cases.Select(figure =>
        (figure.Count is { } count ? $"{count}" : "?") + (figure.Days > 1 ? $"/{figure.Days}" : "")));
}
