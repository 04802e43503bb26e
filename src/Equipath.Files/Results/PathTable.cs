using System.Collections.Immutable;

namespace Equipath.Files;

/// <summary>A study's results by day, as a CSV file.</summary>
internal static class PathTable
{
    /// <summary>One row a policy, group and day, with the mean and two percentiles of each quantity.</summary>
    public static void Write(string path, StudyResult result, ScenarioDefinition scenario)
    {
        var columns = new CsvColumns<(string Policy, Trajectory Path, int Step)>()
            .Cell("policy", row => row.Policy)
            .Word("scope", row => row.Path.Scope)
            .Cell("group", row => row.Path.Name)
            .Cell("day", row => row.Path.Days[row.Step])
            .Date(scenario.Start, row => row.Path.Days[row.Step]);
        Add("infected", trajectory => trajectory.Infected);
        Add("deceased", trajectory => trajectory.Deceased);
        Add("vaccination", trajectory => trajectory.Vaccination);
        Add("lockdown", trajectory => trajectory.Lockdown);
        if (result.Policies[0].Paths.Any(trajectory => trajectory.Patients is not null))
        {
            Add("patients", trajectory => trajectory.Patients);
        }

        if (scenario.Format > 1)
        {
            Dictionary<(TrajectoryScope, string), double> people = Populations(result.Policies[0]);
            Add("doses", trajectory => trajectory.Vaccination, trajectory => people[(trajectory.Scope, trajectory.Name)]);
            columns.Flag("aftermath", row => scenario.AftermathDays > 0 && row.Path.Days[row.Step] >= scenario.Days - 1e-6);
        }

        columns.Write(path,
            from policy in result.Policies
            from trajectory in policy.Paths
            from step in Enumerable.Range(0, trajectory.Days.Length)
            select (policy.Id, trajectory, step));

        void Add(string name, Func<Trajectory, Band?> band, Func<Trajectory, double>? scale = null) => columns
            .Cell(name + "_mean", row => At(band(row.Path)?.Mean, row.Step) * (scale?.Invoke(row.Path) ?? 1))
            .Cell(name + "_p10", row => At(band(row.Path)?.P10, row.Step) * (scale?.Invoke(row.Path) ?? 1))
            .Cell(name + "_p90", row => At(band(row.Path)?.P90, row.Step) * (scale?.Invoke(row.Path) ?? 1));
    }

    private static Dictionary<(TrajectoryScope, string), double> Populations(PolicyResult policy) =>
        policy.Groups.Select(group => (Scope: TrajectoryScope.Group, Outcome: group))
            .Concat(policy.Classes.Select(band => (Scope: TrajectoryScope.Class, Outcome: band)))
            .Append((Scope: TrajectoryScope.Overall, Outcome: policy.Total))
            .ToDictionary(unit => (unit.Scope, unit.Outcome.Name), unit => unit.Outcome.Population);

    private static double? At(ImmutableArray<double>? values, int step) =>
        values is { IsEmpty: false } present ? present[step] : null;
}
