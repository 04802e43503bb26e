using System.Collections.Immutable;

namespace Equipath.Files;

/// <summary>A study's results as CSV files.</summary>
internal static class ResultTables
{
    /// <summary>One row a policy.</summary>
    public static void WriteSummary(string path, StudyResult result)
    {
        var columns = new CsvColumns<PolicyResult>()
            .Cell("policy", policy => policy.Id)
            .Cell("name", policy => policy.Name)
            .Word("kind", policy => policy.Kind)
            .Word("solver", policy => policy.Solver)
            .Cell("eta", policy => policy.Eta)
            .Cell("runs", policy => policy.Runs)
            .Estimate("objective", policy => policy.Objective)
            .Estimate("cost", policy => policy.Cost)
            .Estimate("unfairness", policy => policy.Unfairness)
            .Estimate("deaths", policy => policy.Total.Deaths)
            .Estimate("infections", policy => policy.Total.Infections)
            .Estimate("doses", policy => policy.Total.Doses)
            .Estimate("money", policy => policy.Total.Money)
            .Estimate("money_illness", policy => policy.Costs.Illness)
            .Estimate("money_lives", policy => policy.Costs.Lives)
            .Estimate("money_vaccination", policy => policy.Costs.Vaccination)
            .Estimate("money_lockdown", policy => policy.Costs.Lockdown)
            .Estimate("money_overflow", policy => policy.Costs.Overflow)
            .Estimate("overflow_chance", policy => policy.OverflowChance)
            .Cell("value_of_more_doses", policy => policy.ValueOfMoreDoses)
            .Estimate("bound", policy => policy.Bound)
            .Estimate("gap", policy => policy.Gap)
            .Cell("effective_samples", policy => policy.EffectiveSamples)
            .Cell("negative_orders", policy => policy.NegativeOrders)
            .Flag("converged", policy => policy.Converged)
            .Flag("dominated", policy => policy.Dominated)
            .Flag("knee", policy => policy.Knee);
        foreach (var (index, measure) in result.Policies[0].Measures.Index())
        {
            columns.Estimate("unfairness_" + measure.Name.Replace('-', '_'), policy => policy.Measures[index].OverTime);
        }

        columns.Write(path, result.Policies);
    }

    /// <summary>One row a policy and group: today's orders, what follows, and who gains and who pays.</summary>
    public static void WriteGroups(string path, StudyResult result)
    {
        var columns = new CsvColumns<(PolicyResult Policy, int Index, Outcome Group)>()
            .Cell("policy", row => row.Policy.Id)
            .Cell("group", row => row.Group.Name)
            .Cell("class", row => row.Group.Class)
            .Cell("population", row => row.Group.Population)
            .Cell("today_vaccination", row => row.Group.Today.Vaccination)
            .Cell("today_doses", row => row.Group.Today.Doses)
            .Cell("today_lockdown", row => row.Group.Today.Lockdown)
            .Cell("today_lockdown_people", row => row.Group.Today.LockdownPeople)
            .Estimate("deceased", row => row.Group.Deceased)
            .Estimate("deaths", row => row.Group.Deaths)
            .Estimate("infections", row => row.Group.Infections)
            .Estimate("doses", row => row.Group.Doses)
            .Estimate("money", row => row.Group.Money);
        foreach (var (baseline, suffix) in new[] { (Baseline.NoAction, "_vs_none"), (Baseline.Cheapest, "_vs_cheapest") })
        {
            Difference? Against(PolicyResult policy, int group) =>
                policy.Comparisons.FirstOrDefault(comparison => comparison.Against == baseline)?.Groups[group];

            columns.Estimate("deaths" + suffix, row => Against(row.Policy, row.Index)?.Deaths)
                .Estimate("infections" + suffix, row => Against(row.Policy, row.Index)?.Infections)
                .Estimate("doses" + suffix, row => Against(row.Policy, row.Index)?.Doses)
                .Estimate("money" + suffix, row => Against(row.Policy, row.Index)?.Money);
        }

        columns.Write(path, result.Policies.SelectMany(policy => policy.Groups.Select((group, index) => (policy, index, group))));
    }

    /// <summary>One row a policy, group and day, with the mean and two percentiles of each quantity.</summary>
    public static void WritePaths(string path, StudyResult result, DateOnly? start)
    {
        var columns = new CsvColumns<(string Policy, Trajectory Path, int Step)>()
            .Cell("policy", row => row.Policy)
            .Word("scope", row => row.Path.Scope)
            .Cell("group", row => row.Path.Name)
            .Cell("day", row => row.Path.Days[row.Step])
            .Date(start, row => row.Path.Days[row.Step]);
        Add("infected", trajectory => trajectory.Infected);
        Add("deceased", trajectory => trajectory.Deceased);
        Add("vaccination", trajectory => trajectory.Vaccination);
        Add("lockdown", trajectory => trajectory.Lockdown);
        if (result.Policies[0].Paths.Any(trajectory => trajectory.Patients is not null))
        {
            Add("patients", trajectory => trajectory.Patients);
        }

        columns.Write(path,
            from policy in result.Policies
            from trajectory in policy.Paths
            from step in Enumerable.Range(0, trajectory.Days.Length)
            select (policy.Id, trajectory, step));

        void Add(string name, Func<Trajectory, Band?> band) => columns
            .Cell(name + "_mean", row => At(band(row.Path)?.Mean, row.Step))
            .Cell(name + "_p10", row => At(band(row.Path)?.P10, row.Step))
            .Cell(name + "_p90", row => At(band(row.Path)?.P90, row.Step));
    }

    private static double? At(ImmutableArray<double>? values, int step) =>
        values is { IsEmpty: false } present ? present[step] : null;
}
