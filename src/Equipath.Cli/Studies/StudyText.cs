using Equipath.Reports;

namespace Equipath.Cli;

/// <summary>A study's results on one screen. A plan leads with today's orders.</summary>
internal sealed class StudyText(Terminal terminal, Scenario scenario, StudyResult result)
{
    private const int MostWarnings = 8;

    private ScenarioDefinition Definition => scenario.Definition;

    public static IEnumerable<string> Warnings(StudyResult result)
    {
        // One of each kind comes before a second of any, so that a long list hides no kind.
        var ranked = result.Warnings.GroupBy(warning => warning.Kind).SelectMany(kind => kind.Index())
            .OrderBy(entry => entry.Index).ToList();
        int shown = Math.Max(MostWarnings, ranked.Count(entry => entry.Index == 0));
        var messages = ranked.Take(shown).Select(entry => entry.Item.Message);
        return ranked.Count > shown
            ? messages.Append($"{Numbers.Plain(ranked.Count - shown)} more like these are in the report.")
            : messages;
    }

    public void Print()
    {
        var headline = result.Policies.First(policy => policy.Id == result.Headline);
        if (result.Kind == StudyKind.Plan)
        {
            OrdersText.Print(terminal, scenario, headline);
            terminal.Line();
        }

        string aftermath = Definition.AftermathDays is > 0 and { } days ? $" and an aftermath of {Numbers.Plain(days)}" : "";
        terminal.Line($"{Definition.Name}, over {Numbers.Plain(Definition.Days)} days{aftermath}"
            + (headline.Runs == 1 ? " (one run):" : $" (means of {Numbers.Plain(headline.Runs)} runs, ± for 95% intervals):"));
        foreach (TextTable table in new PolicyTables(Definition, result).All())
        {
            terminal.Table(table);
            terminal.Line();
        }

        foreach (string sentence in Sentences(headline))
        {
            terminal.Line(sentence);
        }
    }

    private static string Change(double share) => $"{Numbers.Percent(Math.Abs(share))} {(share < 0 ? "less" : "more")}";

    private IEnumerable<string> Sentences(PolicyResult headline)
    {
        if (Aftermath.Describe(Definition, headline) is { } later)
        {
            yield return $"{headline.Title}: {char.ToLowerInvariant(later[0])}{later[1..]}";
        }

        if (result.Target is { } target)
        {
            yield return $"The target is {(target.Met ? "met" : "not met")}: {Change(-target.UnfairnessReduced)} unfairness "
                + $"for {Change(target.CostAdded)} cost than at eta = 0.";
        }
        else if (headline.Comparisons.FirstOrDefault(comparison => comparison.Against == Baseline.Cheapest) is { } against
            && result.Policies.First(policy => policy.Id == against.Policy) is { Unfairness.Mean: > 0, Cost.Mean: > 0 } cheapest)
        {
            yield return $"{headline.Title} has {Change(against.Unfairness.Mean / cheapest.Unfairness.Mean)} unfairness "
                + $"and {Change(against.Cost.Mean / cheapest.Cost.Mean)} cost than {cheapest.Title}.";
        }

        if (UnfairnessUnit.ExplainWeight(Definition, result.Measure, headline) is { } weight)
        {
            yield return weight;
        }

        if (headline is { Gap: { } gap, Objective.Mean: > 0 })
        {
            double most = (Math.Max(0, gap.Mean) + Estimate.Z * gap.Se) / headline.Objective.Mean;
            yield return $"At this eta, no policy beats {headline.Title} by more than {Numbers.Percent(Math.Max(1e-5, most))}.";
        }

        if (headline.OverflowChance is { } overflow)
        {
            yield return $"{headline.Title}: patients outnumber beds in {Numbers.Percent(overflow.Mean)} of runs.";
        }

        if (headline.ValueOfMoreDoses is > 0 and var value)
        {
            string worth = $"{Numbers.Amount(value)} {Definition.Economy.Currency}".Trim();
            yield return $"The supply binds: 1,000 more doses a day are worth {worth}.";
        }

        if (Definition.FittedUntil is not null)
        {
            yield return "Transmission was fitted with the measures then in force, so these orders come on top of them.";
        }
    }
}
