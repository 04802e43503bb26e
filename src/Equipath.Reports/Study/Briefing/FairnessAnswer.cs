using Equipath.Fairness;

namespace Equipath.Reports;

/// <summary>What fairness costs, and what unfairness means in people.</summary>
internal static class FairnessAnswer
{
    public static Html Write(Findings findings, PolicyResult policy) => findings.HasOneGroup
        ? Html.Of($"With one group, there is no unfairness between groups to reduce.")
        : Html.Of($"{Target(findings, policy)}{Price(findings, policy)}{Extremes(findings, policy)}{Beaten(findings, policy)}");

    private static Html Price(Findings findings, PolicyResult policy)
    {
        if (policy.Versus(Baseline.Cheapest) is { } cheapest)
        {
            return Html.Of($"Against the cost-only plan: {Trade(new Contrast(findings, cheapest))}. ");
        }

        if (policy is not { Kind: PolicyKind.Optimal, Eta: 0 })
        {
            return Html.Empty;
        }

        var fairer = findings.Plans.FirstOrDefault(plan => plan.Knee) ?? findings.Plans[^1];
        var alternative = fairer.Versus(Baseline.Cheapest) is { } comparison
            ? Html.Of($"“{fairer.Title}” has {Trade(new Contrast(findings, comparison))}. ")
            : Html.Of($"{findings.Result.Warnings.FirstOrDefault(warning => warning.Kind == WarningKind.NothingToTrade)?.Message
                ?? "No fairer plan was priced in this study."} ");
        return Html.Of($"This plan gives fairness no weight. {alternative}");
    }

    private static Html Trade(Contrast contrast)
    {
        string link = contrast is { Unfairness: Direction.Less, Cost: Direction.More } ? " for " : " and ";
        var cost = contrast.CostPhrase(withShare: true);
        return Html.Of($"{contrast.UnfairnessPhrase()}{link}{cost}, with {contrast.HarmPhrase()} overall");
    }

    private static string Target(Findings findings, PolicyResult policy)
    {
        if (findings.Result.Target is not { } target || policy.Id != findings.Policies[0].Id)
        {
            return "";
        }

        string asked = target.ReduceUnfairness is { } cut
            ? $"{Numbers.Plain(Numbers.Round(100 * cut))}% less unfairness"
            : $"at most {Numbers.Plain(Numbers.Round(100 * target.ExtraCost.GetValueOrDefault()))}% more cost";
        return $"The target of {asked} is {(target.Met ? "met" : "not met")}. ";
    }

    private static string Extremes(Findings findings, PolicyResult policy)
    {
        var harm = findings.Harm;

        // A measure of the slope from poor to rich shows in the classes, and any other in the groups at the extremes.
        bool isByIncome = findings.ShowsClasses && Measures.Find(findings.Result.Measure) is { UsesRanks: true };
        bool byClass = policy.Classes.Length > 1 && (findings.Definition.Fairness.BetweenClasses || isByIncome);
        var ranked = Ranked(policy);
        string before = policy.Versus(Baseline.Cheapest) is { } cheapest && Ranked(findings.Find(cheapest.Policy)) is var others
            ? $" (cost only: {Rate(others[0])} to {Rate(others[^1])})"
            : "";
        string low = Rate(ranked[0]);
        string high = Rate(ranked[^1]);
        return high == "0" ? ""
            : low == high ? $"Every {(byClass ? "class" : "group")} has about {low} {harm.Noun} per 100,000 people{before}. "
            : $"{Wording.Capital(harm.Noun)} per 100,000 run from {low} in {Name(ranked[0])} "
                + $"to {high} in {Name(ranked[^1])}{before}. ";

        Outcome[] Ranked(PolicyResult under) =>
            [.. (byClass ? under.Classes : under.Groups).OrderBy(party => harm.Per100000(party).Mean)];

        string Name(Outcome party) => byClass ? findings.ClassInSentence(party.Name) : party.Name;

        string Rate(Outcome party) => Numbers.Amount(harm.Per100000(party).Mean, harm.Per100000(party).Margin());
    }

    private static string Beaten(Findings findings, PolicyResult policy) =>
        policy.Knee ? "Beyond this plan, fairness gets markedly dearer."
        : policy.Dominated && findings.Policies.Where(other => other.Beats(policy)).MinBy(other => other.Cost.Mean) is { } better
            ? $"On average, “{better.Title}” is at least as cheap and as fair."
            : "";
}
