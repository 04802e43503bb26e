namespace Equipath.Studies;

/// <summary>Turns the tally of all a study's runs into its result.</summary>
internal sealed class StudySummary(StudyLayout layout, StudyRequest request, Tally tally)
{
    public StudyResult Result()
    {
        var labels = PolicyLabels.Of(layout.Model.Definition, layout.Design, request);
        PolicyResult[] policies = [.. labels.Select((label, index) => new PolicySummary(layout, tally, index).Result(label))];
        policies = FrontierMarks.Mark(policies, findKnee: layout.Design.Kind == StudyKind.Frontier);
        var result = new StudyResult
        {
            Kind = layout.Design.Kind,
            Seed = layout.Design.Seed,
            Measure = PolicyLabels.Measure(layout.Model),
            MoneyPerCost = layout.Model.MoneyPerUnit / layout.Model.ReportedCostPerUnit,
            Policies = [.. policies],
            Headline = (policies.FirstOrDefault(policy => policy.Knee) ?? policies[0]).Id,
            Target = request.Target?.Result(
                TradeOff.Of(policies[0]), TradeOff.Of(policies.First(policy => policy is { Kind: PolicyKind.Optimal, Eta: 0 }))),
        };
        return result with { Warnings = [.. new StudyWarnings(layout, request, tally, result).All()] };
    }
}
