namespace Equipath.Reports;

/// <summary>What the time after the last order means for a policy's deaths, as the terminal and the report both say it.</summary>
internal static class Aftermath
{
    /// <summary>Deaths that are put off go unmentioned below this share of those avoided while there are orders.</summary>
    private const double LeastShare = 0.01;

    /// <summary>One sentence about a policy of format 2; null if there is nothing to tell.</summary>
    public static string? Describe(ScenarioDefinition definition, PolicyResult policy)
    {
        if (policy.Total.WithinDays is not { } within || policy.Total.Deaths.Mean < 0.5)
        {
            return null;
        }

        var words = new Wording(definition);
        if (!words.HasAftermath)
        {
            return $"Nothing after {words.Day(definition.Days)} counts, so a death that is only put off passes for a life saved.";
        }

        double later = policy.Total.Deaths.Mean - within.Deaths.Mean;
        string count = later < 0.5 ? "none" : $"about {Numbers.Count(later, policy.Total.Deaths.Margin())}";
        string end = words.Day(definition.Days);
        return PutOff(end, policy)
            ?? $"Of the deaths, {count} {(count is "none" or "about 1" ? "comes" : "come")} in the aftermath, from {end} on.";
    }

    /// <summary>The lead over no action on the last day of orders, and the part of it that the aftermath takes back.</summary>
    private static string? PutOff(string lastDay, PolicyResult policy)
    {
        if (policy.Versus(Baseline.NoAction)?.Total is not { DeathsWithinDays: { } early } change
            || early.InPeople() != Direction.Less)
        {
            return null;
        }

        double putOff = change.Deaths.Mean - early.Mean;
        if (putOff < Math.Max(0.5, LeastShare * -early.Mean))
        {
            return null;
        }

        string count = Numbers.Count(putOff, Math.Max(early.Margin(), change.Deaths.Margin()));
        string part = change.Deaths.Mean > -0.5 ? "all of them are" : $"about {count} of them {(count == "1" ? "is" : "are")}";
        return $"By {lastDay} it has {Headline.People(early.Size(), "deaths", "fewer ")} than no action, "
            + $"but {part} only put off until the orders end.";
    }
}
