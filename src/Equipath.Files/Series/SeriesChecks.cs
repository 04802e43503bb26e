using System.Collections.Immutable;
using Equipath.Fitting;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Says how a series was understood, and warns where the file suggests that it was meant otherwise.</summary>
internal static class SeriesChecks
{
    /// <summary>In bits, as in <see cref="SumMatch.Evidence"/>.</summary>
    private const double LeastEvidence = 4;

    public static void Review(SeriesFile series, SeriesRemarks remarks)
    {
        string file = series.Layout.Table.File;
        Figure[] figures = [.. series.Groups.Values.SelectMany(group => group)];
        if (figures.Length == 0)
        {
            throw series.Options.Until is null
                ? new InputException(file, "every figure is unknown.", "Check the column of figures.")
                : new InputException(
                    Field.Name(nameof(SeriesOptions.Until)), $"no figure of {file} is complete by then.", "Give a later day.");
        }

        int[] lengths = [.. figures.Where(figure => figure.IsComplete).Select(figure => figure.Days).Distinct().Order()];
        string covering = series.Options.Kind == SeriesKind.Prevalence || lengths.Length == 0 ? ""
            : lengths is [1] ? ", each of one day"
            : lengths is [var only] ? Invariant($", each of {only} days")
            : Invariant($", each of {lengths[0]} to {lengths[^1]} days");
        string groups = series.Groups.Count == 1 ? "1 group" : Invariant($"{series.Groups.Count:N0} groups");
        int unknown = figures.Count(figure => figure.Count is null);
        int suppressed = figures.Count(figure => figure.Hidden > 0);
        string gaps = (unknown > 0 ? Invariant($"; {unknown:N0} unknown") : "")
            + (suppressed > 0 ? Invariant($"; {suppressed:N0} known only to lie in a range") : "");
        remarks.Note(Invariant(
            $"{groups}, {figures.Min(figure => figure.Start ?? figure.End):O} to {figures.Max(figure => figure.End):O}: ")
            + Invariant($"{figures.Length:N0} figures{covering}{gaps}."));
        if (!series.Options.IsStock && series.Options.Period is null && series.Layout.Cells[0].Date.IsDay && lengths is [.., > 1])
        {
            bool start = series.Layout.DatesMarkStart;
            remarks.Note($"A date is taken as the {(start ? "first" : "last")} day that its figure covers. "
                + $"If it is the {(start ? "last" : "first")}, give {Field.Set(nameof(SeriesOptions.DatesMarkStart), !start)}.");
        }

        WarnOfWrongKind(series, remarks);
        WarnOfDoubleCounting(series, remarks);
        if (series.Layout.IsLineList)
        {
            WarnOfRepeatedCases(series, remarks);
        }
    }

    /// <summary>Groups whose figures match those of other groups together, and whether that can hardly be chance.</summary>
    public static (string[] Totals, string[] Parts, bool IsSure)? FindTotal(SeriesFile series)
    {
        var sums = new SeriesSums(
            from entry in series.Groups
            from figure in entry.Value
            where series.Options.RateBase is null && figure.Count is not null
            select (entry.Key, figure.End, (CountRange?)new CountRange(figure.Count!.Value, figure.Count.Value + figure.Hidden)),
            series.Options.Kind == SeriesKind.Prevalence);
        string[] Named(int[] members) => Array.ConvertAll(members, at => sums.Labels[at]);
        return sums.FindTotal() is { Evidence: >= LeastEvidence } match
            ? (Named(match.Totals), Named(match.Parts), match.SharesVary || Named(match.Totals).All(Names.IsEveryone))
            : null;
    }

    private static void WarnOfWrongKind(SeriesFile series, SeriesRemarks remarks)
    {
        IEnumerable<double> Changes(ImmutableArray<Figure> group) => series.Options.Kind == SeriesKind.Cumulative
            ? group.Where(figure => figure.IsComplete).Select(figure => figure.Count!.Value)
            : group.Zip(group.Skip(1), (before, after) => after.Count - before.Count).OfType<double>();
        double[] changes = [.. series.Groups.Values.SelectMany(Changes)];
        int rises = changes.Count(change => change > 0);
        int falls = changes.Count(change => change < 0);
        string file = series.Layout.Table.File;
        if (series.Options.Kind == SeriesKind.Cumulative && falls >= 3 && 3 * falls > rises)
        {
            remarks.Warn($"{file}: the figures fall too often for running totals. "
                + $"If they are new counts, give {Choices.Kind(SeriesKind.New)}.");
        }
        else if (series.Options.Kind is not (SeriesKind.Cumulative or SeriesKind.Cases) && rises >= 20 && 20 * falls < rises)
        {
            remarks.Warn($"{file}: the figures hardly ever fall. "
                + $"If they are running totals, give {Choices.Kind(SeriesKind.Cumulative)}.");
        }
    }

    private static void WarnOfDoubleCounting(SeriesFile series, SeriesRemarks remarks)
    {
        static string Exclude(IEnumerable<string> groups) => Field.Set(nameof(SeriesOptions.Exclude), string.Join('|', groups));
        if (FindTotal(series) is var (totals, parts, _))
        {
            remarks.Warn($"The figures of {Spelling.List(totals)} match those of {Spelling.List(parts)} together. "
                + $"If that is a total, leave it out with {Exclude(totals)}.");
        }
        else if (AgeBand.FindMisfit(series.Groups.Keys) is (var younger, var older, true))
        {
            remarks.Warn($"The groups \"{younger}\" and \"{older}\" overlap in age. "
                + $"Leave one out, as with {Exclude([AgeBand.Surplus(younger, older)])}.");
        }
    }

    /// <summary>A case that was entered twice has the same identifier twice.</summary>
    private static void WarnOfRepeatedCases(SeriesFile series, SeriesRemarks remarks)
    {
        Table table = series.Layout.Table;
        foreach (int column in series.Layout.OtherColumns
            .Where(column => table.Columns[column].EndsWith("id", StringComparison.OrdinalIgnoreCase)))
        {
            var byId = Enumerable.Range(0, table.Rows.Count).Where(row => table.Rows[row][column].Length > 0)
                .GroupBy(row => table.Rows[row][column]).ToList();
            if (2 * byId.Count > table.Rows.Count && byId.FindAll(rows => rows.Count() > 1) is [var first, ..] repeated)
            {
                remarks.Warn(Invariant($"{table.Place(first.Last(), column)}: \"{first.Key}\" is in an earlier row too, ")
                    + Invariant($"and each row counts as a case. Identifiers that repeat: {repeated.Count:N0}."));
            }
        }
    }
}
