namespace Equipath.Reports;

/// <summary>The one sentence to remember about a policy.</summary>
internal static class Headline
{
    public static string Write(Findings findings, PolicyResult policy)
    {
        var harm = findings.Harm;
        string about = findings.IsCertain && harm.Of(policy.Total).Mean < 1000 ? "" : "about ";
        if (policy.Versus(Baseline.NoAction) is not { } comparison)
        {
            string subject = policy.Kind == PolicyKind.None ? "No action" : $"This {Noun(policy)}";
            return $"{subject} means {about}{People(harm.Of(policy.Total), harm.Noun)} in {findings.Words.Period}";
        }

        var change = harm.In(comparison.Total);
        string size = Wording.Count(change.Size());
        return $"This {Noun(policy)} " + change.InPeople() switch
        {
            Direction.Less when harm == Harm.Deaths => $"saves {about}{size}\u00a0{(size == "1" ? "life" : "lives")} compared with no action",
            Direction.Less => $"prevents {about}{People(change.Size(), harm.Noun)} compared with no action",
            Direction.More => $"leads to {about}{People(change, harm.Noun, "more ")} than no action",
            Direction.Unclear => $"makes no clear difference to {harm.Noun} compared with no action",
            _ => $"makes no difference to {harm.Noun} compared with no action",
        };
    }

    /// <summary>Such as "1 death" or "2,400 fewer deaths".</summary>
    public static string People(Estimate count, string plural, string qualifier = "")
    {
        string size = Wording.Count(count);
        return $"{size} {qualifier}{(size == "1" ? plural[..^1] : plural)}";
    }

    private static string Noun(PolicyResult policy) => policy.Kind switch
    {
        PolicyKind.Optimal => "plan",
        PolicyKind.Rule => "rule",
        PolicyKind.Schedule => "schedule",
        _ => "policy",
    };
}
