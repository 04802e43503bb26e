namespace Equipath.Reports;

/// <summary>What a policy saves against no action and against the best simple rule, and what limits it.</summary>
internal static class SavingsAnswer
{
    public static Html Write(StudyView study, PolicyResult policy)
    {
        var sentences = new List<Html>();
        if (policy.Versus(Baseline.NoAction) is { } none)
        {
            var change = new ComparisonPhrases(study, none);
            sentences.Add(Html.Of($"Against no action: {change.HarmPhrase()} and {change.CostPhrase()}. "));
        }

        if (policy.Versus(Baseline.BestRule) is { } rule)
        {
            var change = new ComparisonPhrases(study, rule);
            Html[] phrases = [change.HarmPhrase(), change.CostPhrase(), change.UnfairnessPhrase()];
            var listed = Wording.List(phrases.Take(study.HasOneGroup ? 2 : 3));
            sentences.Add(Html.Of($"Against the best simple rule, “{study.Find(rule.Policy).Title}”: {listed}. "));
        }
        else if (study.Policies.Any(other => other.Versus(Baseline.BestRule)?.Policy == policy.Id))
        {
            sentences.Add(Html.Of($"It is the best of the simple rules. "));
        }

        if (sentences.Count == 0)
        {
            sentences.Add(Html.Of($"{(policy.Kind == PolicyKind.None
                ? "Nothing: this is what other policies are measured against."
                : "No other policy was scored, so this report cannot say.")} "));
        }

        return Html.Of($"{sentences}{Beds(policy)}{Supply(study, policy)}");
    }

    private static Html Beds(PolicyResult policy)
    {
        if (policy.OverflowChance is not { Mean: var chance })
        {
            return Html.Empty;
        }

        string share = chance <= 0 ? "none" : chance >= 1 ? "all" : Numbers.Percent(chance, 0.1);
        return policy.Runs == 1
            ? Html.Of($"Hospital beds <b>{(chance > 0 ? "run out" : "do not run out")}</b>. ")
            : Html.Of($"Hospital beds run out in <b>{share}</b> of the simulations. ");
    }

    private static Html Supply(StudyView study, PolicyResult policy) => policy.ValueOfMoreDoses switch
    {
        null => Html.Empty,
        <= 0 => Html.Of($"More doses would not help."),
        double value => Html.Of($"""
            Another 1,000 doses a day would be worth {study.Words.Money(Numbers.Round(value, digits: 2))}{(
                policy.Eta > 0 && !study.HasOneGroup ? ", counting fairness" : "")}.
            """),
    };
}
