using System.Collections.Immutable;
using Equipath.Fitting;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>A series as its file gives it: falls are kept, and rates are still rates.</summary>
/// <param name="Layout">Where the figures stand.</param>
/// <param name="Cells">The cells that they come from: of several versions, the latest.</param>
/// <param name="Groups">The figures of each group, in order of name and date.</param>
internal sealed record SeriesFile(
    SeriesLayout Layout, List<SeriesCell> Cells, OrderedDictionary<string, ImmutableArray<Figure>> Groups)
{
    public SeriesOptions Options => Layout.Options;

    /// <summary>The days on which the file's versions were published; none if it has just one.</summary>
    public ImmutableArray<DateOnly> VersionDays { get; init; } = [];

    /// <summary>Gives the figures that had been published by a day. It may be called from several threads at once.</summary>
    public required Func<DateOnly, OrderedDictionary<string, ImmutableArray<Figure>>> AsOf { get; init; }
}

/// <summary>
/// Reads a file of counts over time into figures that each cover a stated span of days. It acts without asking only where the
/// data bear a reading out. Otherwise it refuses, and names the option for each reading.
/// </summary>
internal static class SeriesReader
{
    private const double MostPeople = 1e11;

    public static SeriesFile Read(Table table, SeriesOptions options, SeriesRemarks remarks)
    {
        var layout = new SeriesLayout(table, options, remarks);
        remarks.Note($"{table.File}: {layout.Description}.");
        List<SeriesCell> all = SeriesGroups.Choose(layout, remarks);
        RefuseImpossible(layout, all);
        DistantDates.Check(layout, all, remarks);

        var parts = new RowParts(layout, all);
        List<SeriesCell> latest = parts.Versions?.Latest(all) ?? all;
        CheckRows(layout, parts, latest, remarks);
        OrderedDictionary<string, List<DatedValue>> values = Combine(latest, new RepeatedRows(layout, parts, remarks));

        var absent = AbsentRows.Settle(layout, values, () => LastDayOfAllPlaces(table, layout), remarks);
        CountSpans? spans = options.IsStock && !layout.DatesMarkStart ? null : new CountSpans(
            [.. values.Values.Select(group => absent?.Fill(group, null) ?? group)], options.Period, layout.DatesMarkStart);
        var figures = new SeriesFigures(layout, spans, absent, RollingWindow.Settle(layout, spans?.UsualStep ?? 1, remarks));
        OrderedDictionary<string, ImmutableArray<Figure>> groups = figures.Of(values, null);
        var series = new SeriesFile(layout, latest, groups)
        {
            VersionDays = parts.Versions?.Days ?? [],
            AsOf = day => parts.Versions?.Latest(all, day) is not { } known ? groups : figures.Of(
                Combine(known, new RepeatedRows(layout, parts, new SeriesRemarks())),
                known.Max(cell => (DateOnly?)cell.Date.Last)),
        };
        SeriesChecks.Review(series, remarks);
        return series;
    }

    private static OrderedDictionary<string, List<DatedValue>> Combine(List<SeriesCell> cells, RepeatedRows rows) => new(
        cells.GroupBy(cell => cell.Group).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => KeyValuePair.Create(group.Key, rows.Combine(group))));

    private static void CheckRows(SeriesLayout layout, RowParts parts, List<SeriesCell> cells, SeriesRemarks remarks)
    {
        if (parts.Versions is { } versions)
        {
            remarks.Note($"Rows that differ in \"{versions.Name}\" are versions of one figure, and the latest counts."
                + (ColumnNames.Version().IsMatch(versions.Name) ? "" : $" If each holds other cases, give {Choices.Sum}."));
        }

        // Rates are never added up, so that their own refusal says more than these would.
        if (layout.Options is { Repeats: null, RateBase: null } && parts.Columns.Count > 0)
        {
            new PartChecks(layout, cells, remarks).Run(parts.Columns);
        }

        if (layout.Options.Repeats is null && parts.HasRepeats)
        {
            RepeatChecks.Run(layout, parts, cells, remarks);
        }

        if (parts.Columns.Count > 0)
        {
            remarks.Note(
                $"Rows of one group and date that differ in {Spelling.List(layout.Table.NamesOf(parts.Columns))} are added up.");
        }
    }

    /// <summary>
    /// The last day of the file before any filter on places, which a place with no recent cases does not reach on its own.
    /// </summary>
    private static DateOnly? LastDayOfAllPlaces(Table whole, SeriesLayout layout)
    {
        SeriesOptions options = layout.Options;
        bool ChoosesPlaces(RowFilter filter) =>
            whole.Column(filter.Column) is var column
                && (layout.GroupColumns.Contains(column) || SeriesColumns.IsPlace(whole, column));
        if (options.Until is null && !options.Filters.Any(ChoosesPlaces))
        {
            return layout.Cells.Max(cell => cell.Date.Last);
        }

        try
        {
            var dates = new RowDates(layout.Table, options);
            Table rows = whole.Where([.. options.Filters.Where(filter => !ChoosesPlaces(filter))]);
            DateOnly last = dates.Read(rows.Keep(row => dates.IsData(row) && dates.HasDate(row)), new()).Max(date => date.Last);
            return last > options.Until ? options.Until : last;
        }
        catch (InputException)
        {
            // The dates are in the header, or a row that is not read has none.
            return null;
        }
    }

    private static void RefuseImpossible(SeriesLayout layout, List<SeriesCell> cells) => FaultList.ThrowIfAny(cells
        .Where(cell => cell.Value is { Least: var count }
            && (Math.Abs(count) > MostPeople || (layout.Options.IsStock && count < 0)))
        .Select(cell => new Fault(
            layout.Table.Place(cell.Row, cell.Column),
            Invariant($"{cell.Value?.Least} cannot be a number of people."),
            $"If it stands for unknown, leave the cell blank; if it is a change, give {Choices.Kind(SeriesKind.New)}.")));
}
