using Equipath.Fitting;
using Equipath.Reports;
using static System.FormattableString;

namespace Equipath.Cli;

/// <summary>A fit as the terminal shows it.</summary>
internal static class FitText
{
    private const int MostRows = 25;

    public static void Show(Terminal terminal, FitResult fit)
    {
        terminal.Line(FitSummary.Headline(fit) + ".");
        FitSummary.Sentences(fit).ToList().ForEach(terminal.Line);
        terminal.Line();
        var table = new TextTable("Group", "Each case infects", "Transmission a day", "Infectious now", "Immune", "Fatality");
        GroupFit[] shown = fit.Groups.Length <= MostRows
            ? [.. fit.Groups]
            : [.. fit.Groups.OrderByDescending(group => group.Series.Population).Take(MostRows / 2)];
        foreach (GroupFit group in shown)
        {
            (double low, double median, double high) = group.Today(draw => draw.Reproduction);
            Interval transmission = group.Today(draw => draw.Transmission);
            table.Add(
                group.Name,
                Invariant($"{median:F2} ({low:F2} to {high:F2})"),
                Invariant($"{transmission.Median:F3} ({transmission.Low:F3} to {transmission.High:F3})"),
                Invariant($"{Significant.Round(group.Today(draw => draw.Infected).Median * group.Series.Population, 2):N0}"),
                Invariant($"{100 * group.Today(draw => draw.Recovered).Median:F1}%"),
                Invariant($"{100 * group.Today(draw => draw.Fatality).Median:F2}%"));
        }

        terminal.Table(table);
        if (shown.Length < fit.Groups.Length)
        {
            terminal.Line(
                Invariant($"These are the largest of {fit.Groups.Length:N0} groups. All are on the page and in estimates.csv."));
        }

        terminal.Line();
        terminal.Line("Assumed:");
        foreach (Assumption assumption in FitAssumptions.Of(fit).Where(assumption => assumption.Source != FitAssumptions.Source))
        {
            terminal.Line($"  {assumption.Text} ({assumption.Source![(FitAssumptions.Source.Length + 1)..]})");
        }
    }

    public static void Warn(Terminal terminal, FitResult fit, ScenarioDefinition scenario)
    {
        if (!fit.Corrections.IsEmpty)
        {
            terminal.Note(Invariant(
                $"Falls, pauses and backlogs: {fit.Corrections.Length:N0}. corrections.csv lists them, each with its rule."));
        }

        FitWarnings.Of(fit).ToList().ForEach(warning => terminal.Warn(warning.ToString()));
        if (fit.Settings.Fatality != new FitSettings().Fatality && fit.Data.Has(Signal.Cases) && fit.Data.Has(Signal.Deaths))
        {
            terminal.Warn("--fatality is not used, since cases and deaths together tell it.");
        }

        if (fit.Settings.Reporting is not null && !fit.Data.Has(Signal.Cases))
        {
            terminal.Warn("--reporting is not used, since there are no cases. Deaths are taken to be reported in full.");
        }

        if (scenario.Vaccination.Stock is not null)
        {
            terminal.Warn("The stock of doses is as in the base scenario, without deliveries that are past. "
                + "Bring vaccination.stock up to date.");
        }
    }
}
