using Equipath.Studies;

namespace Equipath.Files;

/// <summary>An outcome that format 2 adds to the tables. It is null where the scenario does not count it.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Kind">Its place in a run.</param>
/// <param name="Of">Picks it from an outcome.</param>
/// <param name="In">Picks it from a difference, if policies are compared on it.</param>
internal sealed record Format2Column(
    string Name, OutcomeKind Kind, Func<Outcome, Estimate?> Of, Func<Difference, Estimate?>? In = null)
{
    private static readonly Format2Column[] All =
    [
        new("admissions", OutcomeKind.Admissions, outcome => outcome.Admissions, change => change.Admissions),
        new("life_years", OutcomeKind.LifeYears, outcome => outcome.LifeYears, change => change.LifeYears),
        new("lockdown_days", OutcomeKind.LockdownDays, outcome => outcome.LockdownDays, change => change.LockdownDays),
        new("deaths_within_days", OutcomeKind.DeathsWithinDays,
            outcome => outcome.WithinDays?.Deaths, change => change.DeathsWithinDays),
        new("infections_within_days", OutcomeKind.InfectionsWithinDays, outcome => outcome.WithinDays?.Infections),
        new("admissions_within_days", OutcomeKind.AdmissionsWithinDays, outcome => outcome.WithinDays?.Admissions),
        new("life_years_within_days", OutcomeKind.LifeYearsWithinDays, outcome => outcome.WithinDays?.LifeYears),
        new("money_within_days", OutcomeKind.MoneyWithinDays, outcome => outcome.WithinDays?.Money),
    ];

    public static bool AppliesTo(PolicyResult policy) => policy.Total.WithinDays is not null;

    /// <summary>All of them for a policy of format 2, and none for one of format 1.</summary>
    public static IEnumerable<Format2Column> For(PolicyResult policy) => AppliesTo(policy) ? All : [];
}
