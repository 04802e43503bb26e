using Equipath.Reports;

namespace Equipath.Cli;

/// <summary>Every policy's totals. Format 2's further outcomes take a second table where one would be too wide.</summary>
internal sealed class PolicyTables(ScenarioDefinition definition, StudyResult result)
{
    public IEnumerable<TextTable> All()
    {
        EstimateCells[] further = [.. Further()];
        bool fits = further.Length <= 1;
        EstimateCells[] main =
        [
            .. Deaths(),
            Column("doses", policy => policy.Total.Doses with { Se = 0 }),
            .. fits ? further : [],
            Column("cost", policy => policy.Total.Money, definition.Economy.Currency, whole: false),
            Unfairness(),
        ];
        var table = new TextTable(["policy", "eta", .. main.Select(column => column.Heading), ""]);
        table.Add(["", "", .. main.Select(column => column.Unit)]);
        var second = new TextTable(["policy", .. further.Select(column => column.Heading)]);
        second.Add(["", .. further.Select(column => column.Unit)]);
        foreach (var (row, policy) in result.Policies.Index())
        {
            string eta = policy.Kind == PolicyKind.Optimal ? Numbers.Plain(Numbers.Round(policy.Eta)) : "";
            table.Add([policy.Title, eta, .. main.Select(column => column[row]), Notes(policy)]);
            second.Add([policy.Title, .. further.Select(column => column[row])]);
        }

        return fits ? [table] : [table, second];
    }

    private static string Notes(PolicyResult policy) =>
        policy.Converged == false ? "not converged" : policy.Knee ? "knee" : policy.Dominated ? "dominated" : "";

    private EstimateCells Column(string heading, Func<PolicyResult, Estimate?> pick, string? unit = null, bool whole = true) =>
        new(heading, result.Policies.Select(policy => pick(policy)!.Value), unit, whole);

    private EstimateCells[] Deaths() => definition.AftermathDays > 0
        ?
        [
            Column("deaths", policy => policy.Total.Deaths, "in all"),
            Column("deaths", policy => policy.Total.WithinDays!.Deaths, $"by day {Numbers.Plain(definition.Days)}"),
        ]
        : [Column("deaths", policy => policy.Total.Deaths)];

    private EstimateCells Unfairness()
    {
        var unit = UnfairnessUnit.Of(definition, result.Measure);
        string heading = unit.Name is null ? "unfairness" : $"unfairness: {result.Measure}";
        return Column(heading, policy => unit.Convert(policy.Unfairness), unit.Name ?? result.Measure, whole: false);
    }

    private IEnumerable<EstimateCells> Further()
    {
        foreach (Format2Outcome outcome in Format2Outcome.Counted(result.Policies[0]))
        {
            bool whole = outcome != Format2Outcome.LockdownDays;
            string? unit = whole ? outcome.Unit : "full days";
            yield return Column(outcome.Heading.ToLowerInvariant(), policy => outcome.Rounded(policy.Total), unit, whole);
        }

        if (result.Policies[0].PeakPatients is not null)
        {
            yield return Column("patients", policy => policy.PeakPatients, "at the peak");
        }
    }
}
