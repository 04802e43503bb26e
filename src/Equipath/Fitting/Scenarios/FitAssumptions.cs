using static System.FormattableString;

namespace Equipath.Fitting;

/// <summary>What a fit took on trust, as sentences for its page, its scenario and the reports made from that.</summary>
internal static class FitAssumptions
{
    /// <summary>
    /// Part of the source of every assumption that a fit writes, so that the next fit can tell them from the user's own.
    /// </summary>
    public const string Source = "equipath fit";

    public static bool Wrote(Assumption assumption) => assumption.Source?.Contains(Source, StringComparison.Ordinal) == true;

    public static IEnumerable<Assumption> Of(FitResult fit)
    {
        FitSettings settings = fit.Settings;
        var defaults = new FitSettings();
        bool cases = fit.Data.Has(Signal.Cases);
        bool deaths = fit.Data.Has(Signal.Deaths);
        static Assumption Set(string text, string field, bool isDefault) =>
            new(text, $"{Source} {Field.Name(field)}{(isDefault ? ", left at its default" : "")}");
        if (cases)
        {
            string share = Significant.Percent(ReportedShare.Assumed(fit.Data, settings));
            yield return Set(
                fit.Data.CasesArePrevalence
                    ? $"{share} of those infectious on a day are counted as ill."
                    : $"{share} of infections are reported as cases, in every group and week, "
                        + "on the day that they become infectious.",
                nameof(settings.Reporting),
                settings.Reporting is null);
        }

        if (!settings.EstimateInfectiousDays)
        {
            yield return Set(
                Invariant($"People are infectious for {settings.InfectiousDays:0.##} days on average."),
                nameof(settings.InfectiousDays),
                settings.InfectiousDays == defaults.InfectiousDays);
        }

        yield return Set(
            settings.LatentDays is { } latent
                ? Invariant($"They become infectious {latent:0.##} days after infection.")
                : "They are infectious as soon as they are infected.",
            nameof(settings.LatentDays),
            settings.LatentDays is null);
        yield return Set(
            settings.Immune > 0
                ? $"{Significant.Percent(settings.Immune)} were immune before the series starts, "
                    + $"and none is vaccinated during it."
                : "Only the infections that the series implies have given immunity: none comes from earlier waves or vaccines.",
            nameof(settings.Immune),
            settings.Immune == 0);
        yield return Set(
            settings.ImmunityDays is { } days
                ? Invariant($"Immunity lasts {days:0.##} days on average.")
                : "Immunity does not wane.",
            nameof(settings.ImmunityDays),
            settings.ImmunityDays is null);
        if (deaths)
        {
            double delay = Math.Max(settings.DeathDelay, fit.Hyperparameters.InfectiousDays);
            yield return Set(
                Invariant($"A death is reported {delay:0.#} days after the person became infectious, on average."),
                nameof(settings.DeathDelay),
                settings.DeathDelay == defaults.DeathDelay);
        }

        if (!(cases && deaths))
        {
            yield return Set(
                $"{Significant.Percent(settings.Fatality)} of infections end in death.",
                nameof(settings.Fatality),
                settings.Fatality == defaults.Fatality);
        }

        yield return new Assumption(
            Invariant($"Transmission is as it was on {fit.LastDay:d MMMM yyyy}, under the measures then in force, ")
            + "and orders come on top of those. A plan holds it there: its ranges allow for doubt about today's figures, "
            + "but not for later drift.",
            Source);
    }
}
