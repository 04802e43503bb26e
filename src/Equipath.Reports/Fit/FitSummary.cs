using Equipath.Fitting;

namespace Equipath.Reports;

/// <summary>Where the epidemic stands, in plain sentences computed from the draws.</summary>
internal static class FitSummary
{
    public static string Headline(FitResult fit)
    {
        Interval[] reproduction = [.. fit.Groups.Select(group => group.Today(draw => draw.Reproduction))];
        (int growing, int shrinking, int all) = (reproduction.Count(one => one.Low > 1), reproduction.Count(one => one.High < 1), reproduction.Length);
        string Where(int count) => all == 1 ? "" : count == all ? " in every group" : $" in {Numbers.Plain(count)} of {Numbers.Plain(all)} groups";
        return (growing, shrinking) switch
        {
            (0, 0) => "It is not clear whether infections are rising or falling",
            (_, 0) => $"Infections are rising{Where(growing)}",
            (0, _) => $"Infections are falling{Where(shrinking)}",
            _ => $"Infections are rising{Where(growing)} and falling in {Numbers.Plain(shrinking)}",
        };
    }

    public static IEnumerable<string> Sentences(FitResult fit)
    {
        int[] draws = [.. Enumerable.Range(0, fit.Groups[0].Draws.Length)];
        double People(int i, Func<GroupDraw, double> share) => fit.Groups.Sum(group => group.Series.Population * share(group.Draws[i]));
        var infected = Interval.Of(draws.Select(i => People(i, draw => draw.Infected)));
        var reproduction = Interval.Of(draws.Select(i => People(i, draw => draw.Infected * draw.Reproduction) / People(i, draw => draw.Infected)));
        var immune = Interval.Of(draws.Select(i => People(i, draw => draw.Recovered) / People(i, _ => 1)));
        string Count(double people) => Numbers.Count(people, (infected.High - infected.Low) / 10);
        static string Ratio(double value) => FormattableString.Invariant($"{value:F2}");
        yield return $"On {Numbers.Date(fit.LastDay)} about {Count(infected.Median)} people were infectious ({Count(infected.Low)} to {Count(infected.High)}), "
            + $"and each was passing it on to {Ratio(reproduction.Median)} others ({Ratio(reproduction.Low)} to {Ratio(reproduction.High)}). "
            + $"About {Significant.Percent(immune.Median)} of the population were immune.";
        if (fit.Settings.EstimateInfectiousDays && fit.InfectiousDays is var (low, median, high))
        {
            yield return $"People are infectious for {Ratio(median)} days on average ({Ratio(low)} to {Ratio(high)}).";
        }

        yield return "Ranges hold the true value 8 times in 10, if the assumptions are right. "
            + "Transmission includes the measures already in force, so a plan's orders come on top of those.";
    }
}
