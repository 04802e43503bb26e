namespace Equipath.Reports;

/// <summary>What the bound allows the terminal and the report to say about how good a plan is.</summary>
internal static class BoundClaim
{
    public const string Meaning = "The bound estimates the lowest expected objective. It is sampled around the strategies that "
        + "the search found, so one that was never found could undercut it.";

    /// <summary>A policy is below the bound if it is so by this many standard errors, and by this share of the bound.</summary>
    private const double Errors = 3, LeastShare = 1e-4;

    /// <summary>One run has no error of its own, so it is allowed this share.</summary>
    private const double ShareForOneRun = 0.01;

    /// <summary>How much is left to gain, or why that is not known; null where no bound was sampled.</summary>
    public static string? Describe(PolicyResult policy)
    {
        if (policy is not { Gap: { } gap, Objective.Mean: > 0 })
        {
            return policy is { BoundEffectiveSamples: not null, NoBoundReason: { } reason }
                ? $"What a better plan could gain is unknown, since the bound is withheld. {reason}"
                : null;
        }

        // The top of the 95% interval, rounded up so that the claim stays true.
        double percent = Math.Max(0.01, 100 * (gap.Mean + gap.Margin()) / policy.Objective.Mean);
        double step = Math.Pow(10, Math.Floor(Math.Log10(percent)) - (percent < 1 ? 0 : 1));
        string most = Numbers.Plain(Math.Ceiling(percent / step - 1e-9) * step);
        string goal = policy.Eta > 0 ? "this balance of cost and fairness" : "cost";
        return $"Around the strategies found, at most {most}% is left to gain on {goal}. "
            + "That is an estimate, which a strategy never found could undercut.";
    }

    /// <summary>The policy without its bound if anything scored lies below that. Version 1.0.0 stored such bounds.</summary>
    public static PolicyResult Checked(PolicyResult policy, StudyResult result, ScenarioDefinition definition) =>
        result.Policies.Where(other => Undercuts(other, policy, definition)).MinBy(other => other.Cost.Mean) is { } lower
            ? policy with { Bound = null, Gap = null, NoBoundReason = $"\"{lower.Title}\" scored below its estimate." }
            : policy;

    /// <summary>The gap is nearly free of the runs' luck, so another policy is placed by its distance from the plan.</summary>
    private static bool Undercuts(PolicyResult other, PolicyResult plan, ScenarioDefinition definition)
    {
        if (plan is not { Bound: { } bound, Gap: { } gap })
        {
            return false;
        }

        Estimate lead = other.Id == plan.Id
            ? default
            : plan.Comparisons.FirstOrDefault(each => each.Policy == other.Id)?.Objective ?? Lead(other, plan, definition);
        double allowed = (plan.Runs > 1 ? LeastShare : ShareForOneRun) * Math.Abs(bound.Mean);
        return lead.Mean - gap.Mean > allowed + Errors * double.Hypot(lead.Se, gap.Se);
    }

    /// <summary>How far another policy is below the plan, at the plan's weight, where the two are not paired.</summary>
    private static Estimate Lead(PolicyResult other, PolicyResult plan, ScenarioDefinition definition)
    {
        double weight = (plan.Eta - other.Eta) * (definition.Format == 1 ? 1 : plan.Total.Population);
        return new Estimate(
            plan.Objective.Mean - other.Objective.Mean - weight * other.Unfairness.Mean,
            other.Objective.Se + Math.Abs(weight) * other.Unfairness.Se);
    }
}
