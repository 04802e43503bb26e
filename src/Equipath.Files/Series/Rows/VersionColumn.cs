using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>The column that tells versions of one figure apart, such as <c>as_of</c>. Versions are never added up.</summary>
internal sealed partial class VersionColumn
{
    /// <summary>A revision seldom takes a fifth off a figure, whereas batches of late reports dwindle.</summary>
    private const double KeptByRevision = 0.8;

    /// <summary>Batches of one or two cases are alike, and look like a figure that was never revised.</summary>
    private const double LeastMeanCount = 3;

    private readonly Func<SeriesCell, (int, int)> _partOf;

    /// <summary>For each row, a number that is larger for a later version.</summary>
    private readonly double[] _order;

    /// <summary>For each row, the day that it was published, if the column gives dates.</summary>
    private readonly DateOnly[]? _published;

    private VersionColumn(SeriesLayout layout, int column, Func<SeriesCell, (int, int)> partOf)
    {
        _partOf = partOf;
        Name = layout.Table.Columns[column];
        string[] texts = layout.Table.Labels(column);
        if (DateColumn.IsDate(texts[0]))
        {
            // Versions such as 202601 are weeks if the dates are.
            string heading = string.Join(' ', [Name, .. layout.DateNames]);
            var context = new DateContext(layout.Options.DateOrder, heading) { Series = layout.Options };
            _published = [.. DateColumn.Read(texts, row => layout.Table.Place(row, column), context).Select(date => date.Last)];
            _order = [.. _published.Zip(texts, (day, text) => day.DayNumber + DateText.TimeOfDay(text).ToTimeSpan().TotalDays)];
            return;
        }

        _order = [.. texts.Select((text, row) => Numbered().Match(text) is { Success: true } match
            ? Math.Round(1e4 * Part(match, "major") + Part(match, "minor"))
            : throw new InputException(
                layout.Table.Place(row, column),
                $"\"{text}\" is neither a date nor a number, so it does not say which version is the latest.",
                $"Keep one version, as with {Choices.Keep(Name, text)}."))];
    }

    public string Name { get; }

    /// <summary>The days on which versions were published, in order; none if they are only numbered.</summary>
    public ImmutableArray<DateOnly> Days => [.. (_published ?? []).Distinct().Order()];

    /// <summary>The column as versions, if the user, its name or the figures themselves show that it is that.</summary>
    public static VersionColumn? Read(
        SeriesLayout layout, int column, List<SeriesCell> cells, Func<SeriesCell, (int, int)> partOf)
    {
        if (layout.Options.Versions is not null || ColumnNames.Version().IsMatch(layout.Table.Columns[column]))
        {
            return new VersionColumn(layout, column, partOf);
        }

        try
        {
            var versions = new VersionColumn(layout, column, partOf);
            bool follow = layout.DatesAreColumns || cells.TrueForAll(cell => !(versions._published?[cell.Row] < cell.Date.First));
            return follow && (layout.Options.Repeats == RepeatRule.Last || versions.AreRevisions(cells)) ? versions : null;
        }
        catch (InputException)
        {
            // A column with blanks or words among its dates describes the rows in some other way.
            return null;
        }
    }

    /// <summary>The refusal of rows that a column of dates tells apart, and that do not look like revisions.</summary>
    public static InputException Question(
        SeriesLayout layout, int column, List<SeriesCell> cells, Func<SeriesCell, (int, int)> partOf)
    {
        Table table = layout.Table;
        SeriesCell[] example = cells.GroupBy(cell => (cell.Group, cell.Date, partOf(cell)), (_, same) => same.ToArray())
            .First(same => same.Any(cell => table.Rows[cell.Row][column] != table.Rows[same[0].Row][column]));
        string name = table.Columns[column];
        return new InputException(
            table.Place(example[1].Row),
            $"{RepeatChecks.Describe(table, example)}, for different values of \"{name}\".",
            $"If that is when each version was published, give {Field.Set(nameof(SeriesOptions.Versions), name)}. "
                + $"If it is the day that each figure is for, give {Field.Set(nameof(SeriesOptions.Date), name)}. "
                + $"If each holds other cases, give {Choices.Sum}.");
    }

    /// <summary>The latest version of each figure, of all or of those that were published by a day.</summary>
    public List<SeriesCell> Latest(List<SeriesCell> cells, DateOnly? day = null) =>
    [
        .. Histories(cells.Where(cell => !(_published?[cell.Row] > day)))
            .SelectMany(history => history.Where(cell => _order[cell.Row] == _order[history[^1].Row]))
            .OrderBy(cell => cell.Row),
    ];

    private static double Part(Match match, string name) =>
        match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;

    /// <summary>The versions of each figure, oldest first.</summary>
    private IEnumerable<SeriesCell[]> Histories(IEnumerable<SeriesCell> cells) => cells
        .GroupBy(cell => (cell.Group, cell.Date, _partOf(cell)), (_, same) => same.OrderBy(cell => _order[cell.Row]).ToArray());

    private bool AreRevisions(List<SeriesCell> cells)
    {
        (double Before, double After)[] changes =
        [
            .. Histories(cells)
                .Select(history => history.Where(cell => cell.Value is not null).Select(cell => cell.Value!.Value.Most).ToArray())
                .SelectMany(counts => counts.Zip(counts.Skip(1))).Where(change => change.First > 0),
        ];
        return changes.Length > 0 && changes.Average(change => change.After) >= LeastMeanCount
            && changes.Count(change => change.After >= KeptByRevision * change.Before) >= 0.9 * changes.Length;
    }

    [GeneratedRegex(@"^[A-Za-z _]*(?<major>[0-9]{1,9})(?:\.(?<minor>[0-9]{1,3}))?$")]
    private static partial Regex Numbered();
}
