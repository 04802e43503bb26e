namespace Equipath.Reports;

/// <summary>What format 2 adds to each policy's totals: the part before the aftermath, and the further outcomes.</summary>
internal static class Format2Totals
{
    public static Html Table(StudyView study)
    {
        if (study.Words.IsFormat1)
        {
            return Html.Empty;
        }

        List<Column<PolicyResult>> columns = [];
        if (study.Words.HasAftermath)
        {
            string by = $"by {study.Words.Day(study.Definition.Days)}";
            columns.Add(Count(policy => policy.Total.WithinDays?.Deaths).WithMargins("Deaths", by));
            columns.Add(Count(policy => policy.Total.Deaths).WithMargins("Deaths", "in all"));
        }

        columns.AddRange(Format2Outcome.Counted(study.Headline).Select(outcome =>
            new EstimateColumn(
                study.Policies, policy => outcome.Rounded(policy.Total), isPeople: outcome != Format2Outcome.LockdownDays)
                .WithMargins(outcome.Heading, outcome.Unit)));
        if (study.Headline.PeakPatients is not null)
        {
            columns.Add(Count(policy => policy.PeakPatients).WithMargins("Patients", "at the peak"));
        }

        string caption = study.Words.HasAftermath ? "Deaths before the aftermath, and further totals with it" : "Further totals";
        return PoliciesSection.Table(study, caption, columns);

        EstimateColumn Count(Func<PolicyResult, Estimate?> pick) => new(study.Policies, pick, isPeople: true);
    }
}
