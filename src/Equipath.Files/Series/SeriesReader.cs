using System.Collections.Immutable;
using Equipath.Fitting;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>A series as its file gives it: falls are kept, and rates are still rates.</summary>
/// <param name="Layout">Where the figures stand.</param>
/// <param name="Options">How it was read.</param>
/// <param name="Groups">The figures of each group, in order of name and date.</param>
internal sealed record SeriesFile(
    SeriesLayout Layout, SeriesOptions Options, OrderedDictionary<string, ImmutableArray<Figure>> Groups);

/// <summary>Reads a file of counts over time into figures that each cover a stated span of days.</summary>
internal static class SeriesReader
{
    public static SeriesFile Read(Table table, SeriesOptions options, SeriesRemarks remarks)
    {
        var layout = new SeriesLayout(table, options);
        remarks.Note($"{table.File}: {layout.Description}.");
        SeriesCell[][][] cells =
        [
            .. Chosen(layout, options, remarks).OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group =>
                    group.GroupBy(cell => cell.Date).OrderBy(date => date.Key.Last).Select(date => date.ToArray()).ToArray()),
        ];
        SeriesCell[][] repeated = [.. cells.SelectMany(dates => dates).Where(date => date.Length > 1)];
        var repeats = new RepeatedRows(layout, repeated, cells.Sum(dates => dates.Length), options, remarks);
        List<DatedValue>[] values = [.. cells.Select(repeats.Combine)];
        CountSpans? spans = options.IsStock && !layout.DatesMarkStart
            ? null
            : new CountSpans(values, options.Period, layout.DatesMarkStart);

        var groups = new OrderedDictionary<string, ImmutableArray<Figure>>(StringComparer.OrdinalIgnoreCase);
        foreach ((SeriesCell[][] dates, List<DatedValue> group) in cells.Zip(values))
        {
            DateSpan[] covered = spans?.Of(group) ?? [.. group.Select(value => value.Date)];
            RefuseImpossible(layout.Table, dates, covered, options);
            IEnumerable<Figure> figures = options.Kind switch
            {
                SeriesKind.Cumulative => Differences(group, covered),
                SeriesKind.Prevalence => group.Zip(covered, (value, span) => new Figure(span.Last, span.Last, value.Value)),
                _ => WithGaps(group, covered),
            };
            groups[dates[0][0].Group] = [.. figures.Where(figure => !(figure.End > options.Until))];
        }

        var series = new SeriesFile(layout, options, groups);
        SeriesChecks.Review(series, remarks);
        return series;
    }

    private static List<IGrouping<string, SeriesCell>> Chosen(
        SeriesLayout layout, SeriesOptions options, SeriesRemarks remarks)
    {
        var groups = layout.Cells.GroupBy(cell => cell.Group, StringComparer.OrdinalIgnoreCase).ToList();
        if (groups.Find(group => group.Key.Length == 0) is { } nameless)
        {
            int rows = nameless.DistinctBy(cell => cell.Row).Count();
            remarks.Warn(
                Invariant($"{layout.Table.Place(nameless.First().Row)}: a row with no group is left out, {rows:N0} in all."));
            groups.Remove(nameless);
        }

        FaultList.ThrowIfAny(options.Exclude
            .Where(pattern => !groups.Exists(group => RowFilter.Matches(pattern, group.Key)))
            .Select(pattern => new Fault(
                "--exclude", $"there is no group \"{pattern}\".", Spelling.Suggest(pattern, groups.Select(group => group.Key)))));
        groups.RemoveAll(group => options.Exclude.Any(pattern => RowFilter.Matches(pattern, group.Key)));
        return groups.Count > 0
            ? groups
            : throw new InputException(layout.Table.File, "no group is left to read.", "Check --group and --exclude.");
    }

    /// <summary>A blank between two cumulative figures loses nothing: the later one covers all days since the earlier.</summary>
    private static IEnumerable<Figure> Differences(List<DatedValue> totals, DateSpan[] spans)
    {
        int lastKnown = totals.FindLastIndex(total => total.Value is not null);
        (DateOnly? start, double before) = (null, 0);
        for (int i = 0; i < totals.Count; i++)
        {
            if (totals[i].Value is { } total)
            {
                // Through decimal, 0.3 - 0.1 is 0.2.
                yield return new Figure(start, spans[i].Last, (double)((decimal)total - (decimal)before));
                (start, before) = (spans[i].Last.AddDays(1), total);
            }
            else if (i > lastKnown)
            {
                yield return new Figure(start, spans[i].Last, null);
                start = spans[i].Last.AddDays(1);
            }
        }
    }

    private static IEnumerable<Figure> WithGaps(List<DatedValue> counts, DateSpan[] spans)
    {
        for (int i = 0; i < spans.Length; i++)
        {
            if (i > 0 && spans[i].First > spans[i - 1].Last.AddDays(1))
            {
                yield return new Figure(spans[i - 1].Last.AddDays(1), spans[i].First.AddDays(-1), null);
            }

            yield return new Figure(spans[i].First, spans[i].Last, counts[i].Value);
        }
    }

    private static void RefuseImpossible(Table table, SeriesCell[][] dates, DateSpan[] spans, SeriesOptions options)
    {
        const double MostPeople = 1e11;
        FaultList.ThrowIfAny(dates.SelectMany(cells => cells)
            .Where(cell => Math.Abs(cell.Value ?? 0) > MostPeople || (options.IsStock && cell.Value < 0))
            .Select(cell => new Fault(
                table.Place(cell.Row, cell.Column),
                Invariant($"{cell.Value} cannot be a number of people."),
                "If it stands for unknown, leave the cell blank; if it is a change, give --kind new.")));
        for (int i = 1; i < spans.Length; i++)
        {
            if (options.IsStock ? spans[i].Last == spans[i - 1].Last : spans[i].First <= spans[i - 1].Last)
            {
                throw new InputException(
                    table.Place(dates[i][0].Row),
                    Invariant($"the figure of \"{dates[i][0].Group}\" that ends on {spans[i].Last:O} overlaps the one before."),
                    "Check --period, and keep one kind of period with --where.");
            }
        }
    }
}
