namespace Equipath.Reports;

/// <summary>The box under a headline that puts the choice between a plan and another strategy to the reader.</summary>
internal static class StrategyChoice
{
    public static Html Markup(StudyView study, PolicyResult policy)
    {
        if (OtherStrategy.Beside(study, policy) is { } other)
        {
            return Box(Html.Of($"""
                Another strategy is close, and the choice is yours. <b class="claim">{other.Claim}</b> {other.Today}
                {Compare(study, other.Policy)} <span class="note">{other.Sureness} {other.Caveat}</span>
                """));
        }

        if (policy.Kind == PolicyKind.Alternative && study.PlanOf(policy) is { } plan)
        {
            return Box(Html.Of($"""
                <strong>This is not the plan, but another strategy close to “{plan.Title}”.</strong>
                {OtherStrategy.Beside(study, plan)?.Claim} {Compare(study, plan)}
                """));
        }

        Html[] titles =
        [
            .. study.Plans.Where(each => each.Versus(Baseline.Alternative) is not null)
                .Select(each => Html.Of($"“{each.Title}”")),
        ];
        return policy.Kind == PolicyKind.Optimal && titles.Length > 0
            ? Box(Html.Of($"Another strategy is close to {Wording.List(titles)}, though none was found close to this plan."))
            : Html.Empty;
    }

    private static Html Box(Html content) => Html.Of($"<p class=\"choice\">{content}</p>");

    private static Html Compare(StudyView study, PolicyResult with) => Html.Of(
        $"<button type=\"button\" class=\"action screen-only\" data-compare=\"{study.IndexOf(with)}\">Compare the two</button>");
}
