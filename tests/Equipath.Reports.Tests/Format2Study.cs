namespace Equipath.Reports.Tests;

/// <summary>A synthetic frontier in format 2: 180 days of orders, then an aftermath of 720 with a second wave.</summary>
internal static class Format2Study
{
    public static Report Create()
    {
        Report report = SyntheticStudy.Create("Young", "Adult", "Old");
        ScenarioDefinition definition = report.Definition with
        {
            Format = 2,
            AftermathDays = 720,
            Hospital = new() { StayDays = 8 },
            Groups = [.. report.Definition.Groups.Select(group => group with { Admitted = 0.05, YearsLeft = 12 })],
        };
        return new(definition, report.Result with { MoneyPerCost = 1, Policies = [.. report.Result.Policies.Select(Extend)] });
    }

    private static PolicyResult Extend(PolicyResult policy) => policy with
    {
        Unfairness = policy.Unfairness.Times(1e-3),
        PeakPatients = policy.Total.Deaths,
        Total = Extend(policy.Total),
        Groups = [.. policy.Groups.Select(Extend)],
        Paths = [.. policy.Paths.Select(Extend)],
        Comparisons =
        [
            .. policy.Comparisons.Select(comparison => comparison with
            {
                Unfairness = comparison.Unfairness.Times(1e-3),
                Total = Extend(comparison.Total),
                Groups = [.. comparison.Groups.Select(Extend)],
            }),
        ],
    };

    private static Outcome Extend(Outcome outcome) => outcome with
    {
        Admissions = outcome.Deaths.Times(5),
        LifeYears = outcome.Deaths.Times(12),
        LockdownDays = new(30 * outcome.Today.Lockdown, 0),
        WithinDays = new(outcome.Deaths.Times(0.5), outcome.Infections.Times(0.5), null, null, outcome.Money.Times(0.5)),
    };

    private static Difference Extend(Difference change) => change with
    {
        Admissions = change.Deaths.Times(5),
        LifeYears = change.Deaths.Times(12),
        LockdownDays = new(0.5, 0),
        DeathsWithinDays = change.Deaths.Times(0.5),
    };

    /// <summary>The same course once more, four times as slowly.</summary>
    private static Trajectory Extend(Trajectory path)
    {
        static Band Again(Band band, double scale) => new(
            [.. band.Mean, .. band.Mean.Skip(1).Select(value => scale * value)],
            [.. band.P10, .. band.P10.Skip(1).Select(value => scale * value)],
            [.. band.P90, .. band.P90.Skip(1).Select(value => scale * value)]);
        return path with
        {
            Days = [.. path.Days, .. path.Days.Skip(1).Select(day => 180 + 4 * day)],
            Infected = Again(path.Infected, 1),
            Deceased = Again(path.Deceased, 1),
            Vaccination = Again(path.Vaccination, 0),
            Lockdown = Again(path.Lockdown, 0),
            Patients = path.Scope == TrajectoryScope.Overall ? Again(path.Infected, 1) : null,
        };
    }
}
