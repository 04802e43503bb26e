namespace Equipath.Reports;

/// <summary>An outcome that format 2 counts beside deaths, infections, doses and money.</summary>
/// <param name="Key">Its name in the page's data.</param>
/// <param name="Heading">Its name for people.</param>
/// <param name="Unit">What it is counted in, if not in people.</param>
/// <param name="Of">Picks it from an outcome.</param>
/// <param name="In">Picks it from a difference.</param>
internal sealed record Format2Outcome(
    string Key, string Heading, string? Unit, Func<Outcome, Estimate?> Of, Func<Difference, Estimate?> In)
{
    public static Format2Outcome Admissions { get; } =
        new("admissions", "Admissions", null, outcome => outcome.Admissions, change => change.Admissions);

    public static Format2Outcome LifeYears { get; } =
        new("lifeYears", "Life lost", "years", outcome => outcome.LifeYears, change => change.LifeYears);

    public static Format2Outcome LockdownDays { get; } =
        new("lockdownDays", "Lockdown", "full days a person", outcome => outcome.LockdownDays, change => change.LockdownDays);

    /// <summary>Those that a study counts, given any of its policies.</summary>
    public static IEnumerable<Format2Outcome> Counted(PolicyResult policy) =>
        new[] { Admissions, LifeYears, LockdownDays }.Where(outcome => outcome.Of(policy.Total) is not null);

    /// <summary>Its value to hundredths, so that the optimiser's tolerance does not pass for a lockdown.</summary>
    public Estimate? Rounded(Outcome outcome) =>
        Of(outcome) is { } value ? new Estimate(Math.Round(value.Mean, 2), value.Mean < 0.005 ? 0 : value.Se) : null;
}
