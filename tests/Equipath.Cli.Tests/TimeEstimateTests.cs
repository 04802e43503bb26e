namespace Equipath.Cli.Tests;

public class TimeEstimateTests
{
    [Fact]
    public void A_long_stage_is_announced_once_when_its_estimate_has_settled_and_a_short_one_never()
    {
        var (said, clock) = (new List<string>(), new SecondsClock());
        var estimate = new TimeEstimate(said.Add, TimeSpan.FromSeconds(60), clock);
        (string, int)[] reports = [("Short", 900), ("Short", 50), ("Short", 40), ("Long", 9000), ("Long", 600), ("Long", 500)];
        foreach (var (stage, left) in reports)
        {
            estimate.Report(new(stage, 1, 10, TimeSpan.FromSeconds(left)));
            clock.Seconds += 5;
        }

        Assert.Equal(["Long will take about 10 minutes."], said);
    }

    private sealed class SecondsClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
