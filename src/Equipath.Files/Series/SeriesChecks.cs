using System.Collections.Immutable;
using Equipath.Fitting;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Says how a series was understood, and warns where the file suggests that it was meant otherwise.</summary>
internal static class SeriesChecks
{
    public static void Review(SeriesFile series, SeriesRemarks remarks)
    {
        string file = series.Layout.Table.File;
        Figure[] figures = [.. series.Groups.Values.SelectMany(group => group)];
        if (figures.Length == 0)
        {
            throw new InputException("--until", $"no figure of {file} is complete by then.", "Give a later day.");
        }

        int[] lengths = [.. figures.Where(figure => figure.IsComplete).Select(figure => figure.Days).Distinct().Order()];
        string covering = series.Options.Kind == SeriesKind.Prevalence || lengths.Length == 0 ? ""
            : lengths is [1] ? ", each of one day"
            : lengths is [var only] ? Invariant($", each of {only} days")
            : Invariant($", each of {lengths[0]} to {lengths[^1]} days");
        string groups = series.Groups.Count == 1 ? "1 group" : Invariant($"{series.Groups.Count:N0} groups");
        int unknown = figures.Count(figure => figure.Count is null);
        remarks.Note(Invariant(
            $"{groups}, {figures.Min(figure => figure.Start ?? figure.End):O} to {figures.Max(figure => figure.End):O}: ")
            + Invariant($"{figures.Length:N0} figures{covering}{(unknown > 0 ? Invariant($"; {unknown:N0} unknown") : "")}."));
        if (!series.Options.IsStock && series.Options.Period is null && series.Layout.Cells[0].Date.IsDay && lengths is [.., > 1])
        {
            remarks.Note(series.Layout.DatesMarkStart
                ? "A date is taken as the first day that its figure covers. --dates-mark and --period change that."
                : "A date is taken as the last day that its figure covers. --dates-mark and --period change that.");
        }

        WarnOfWrongKind(series, remarks);
        WarnOfTotals(series, remarks);
    }

    private static void WarnOfWrongKind(SeriesFile series, SeriesRemarks remarks)
    {
        IEnumerable<double> Changes(ImmutableArray<Figure> group) => series.Options.Kind == SeriesKind.Cumulative
            ? group.Where(figure => figure.IsComplete).Select(figure => figure.Count!.Value)
            : group.Zip(group.Skip(1), (before, after) => after.Count - before.Count).OfType<double>();
        double[] changes = [.. series.Groups.Values.SelectMany(Changes)];
        (int rises, int falls) = (changes.Count(change => change > 0), changes.Count(change => change < 0));
        string file = series.Layout.Table.File;
        if (series.Options.Kind == SeriesKind.Cumulative && falls >= 3 && 3 * falls > rises)
        {
            remarks.Warn($"{file}: the figures fall too often for running totals. If they are new counts, give --kind new.");
        }
        else if (series.Options.Kind != SeriesKind.Cumulative && rises >= 20 && 20 * falls < rises)
        {
            remarks.Warn($"{file}: the figures hardly ever fall. If they are running totals, give --kind cumulative.");
        }
    }

    private static void WarnOfTotals(SeriesFile series, SeriesRemarks remarks)
    {
        (string Name, double Sum)[] sums =
        [
            .. series.Groups.Select(group => (group.Key, group.Value.Sum(figure => figure.Count ?? 0))),
        ];
        (string name, double largest) = sums.MaxBy(group => group.Sum);
        double others = sums.Sum(group => group.Sum) - largest;
        if (sums.Length > 2 && largest > 0 && Math.Abs(largest - others) <= 0.002 * largest)
        {
            remarks.Warn($"Group \"{name}\" is the sum of the others. If it is their total, leave it out with --exclude.");
        }
    }
}
