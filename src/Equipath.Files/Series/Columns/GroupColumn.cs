namespace Equipath.Files;

/// <summary>
/// Chooses the column that names the groups, when the user names none. It must give each group a run of dates, so a row's
/// identifier will not do, and nor will a status that changes from one date to the next.
/// </summary>
internal sealed class GroupColumn
{
    private readonly Table _table;
    private readonly RowClasses _days;
    private readonly RowClasses _moments;
    private readonly Dictionary<int, RowClasses> _labels;

    /// <param name="table">The series.</param>
    /// <param name="taken">The columns of its dates and figures.</param>
    /// <param name="days">Its rows by date. With a column for each date, they are all in one class.</param>
    /// <param name="moments">Its rows by date and time of day.</param>
    public GroupColumn(Table table, IEnumerable<int> taken, RowClasses days, RowClasses moments)
    {
        _table = table;
        _days = days;
        _moments = moments;
        _labels = table.AllColumns.Except(taken)
            .Where(column => SeriesColumns.IsLabel(table, column) && !SeriesColumns.MayHoldVersions(table, column))
            .Where(column => table.Rows.Count(row => row[column].Length == 0) <= table.Rows.Count / 10)
            .Where(column => !Indicators.Differ(table.Texts(column)))
            .ToDictionary(column => column, column => RowClasses.By(table.Texts(column)));
    }

    /// <summary>What a column holds, from the least likely to be the groups to the most.</summary>
    private enum Content
    {
        OtherCode,
        AgeOrSex,
        PlaceCode,
        OtherWords,
        PlaceName,
        PlainName,
    }

    /// <summary>The column, if any gives several groups.</summary>
    public int? OfSeveral()
    {
        int[] possible =
            [.. _labels.Keys.Where(column => _labels[column].Count > 1 && (IsNamedPlace(column) || HasRuns(column)))];
        int[] ranked =
        [
            .. possible.Where(column => IsNamedPlace(column) || !possible.Any(other => IsStatusOf(column, other)))
                .OrderByDescending(Rank).ThenByDescending(column => _labels[column].Count),
        ];
        if (ranked is not [var first, ..])
        {
            return null;
        }

        // A column of words may divide those places further, as "Adams, Ohio" does a county's name.
        int best = Rank(first) != Content.PlaceName ? first : ranked
            .Where(column => Rank(column) >= Content.OtherWords && _labels[column].Determines(_labels[first]))
            .MaxBy(column => _labels[column].Count);

        // Counties of one name in different states must not be added up.
        bool Competes(int other) => Rank(other) == Rank(best)
            || (_labels[other].Count < _labels[best].Count && ColumnNames.MentionsPlace().IsMatch(_table.Columns[other]));
        RowClasses chosen = _moments.And(_labels[best]);
        int[] rivals = [.. ranked.Where(other => Competes(other) && !chosen.Determines(_labels[other]))];
        if (rivals.Length > 0)
        {
            string[] names = _table.NamesOf([best, rivals[0]]);
            throw new InputException(
                _table.HeaderPlace,
                $"the groups could be in column {Spelling.List(names, "or")}, and either way rows would be added up.",
                $"Give {Choices.Of([.. names, string.Join(',', names)], Choices.Group)}.");
        }

        return best;
    }

    /// <summary>A column of words that holds one name throughout, if no other column of words varies.</summary>
    public int? OfOne()
    {
        int[] words = [.. _labels.Keys.Where(column => !SeriesColumns.IsNumeric(_table, column))];
        return words.Length > 0 && words.All(column => _labels[column].Count == 1) ? words[0] : null;
    }

    /// <summary>In a list of cases every column varies, so only its name can show that one holds the groups.</summary>
    public int? OfCases() => _labels.Keys
        .Where(column => SeriesColumns.IsPlace(_table, column) && Table.Fold(_table.Columns[column]) != "NAME")
        .OrderByDescending(column => _labels[column].Count > 1).ThenByDescending(Rank)
        .ThenByDescending(column => _labels[column].Count).Cast<int?>().FirstOrDefault();

    private Content Rank(int column) => SeriesColumns.IsNumeric(_table, column)
        ? SeriesColumns.IsPlace(_table, column) ? Content.PlaceCode : Content.OtherCode
        : ColumnNames.Group().IsMatch(_table.Columns[column]) ? Content.PlainName
        : ColumnNames.Place().IsMatch(_table.Columns[column]) ? Content.PlaceName
        : ColumnNames.Demographic().IsMatch(_table.Columns[column]) ? Content.AgeOrSex
        : Content.OtherWords;

    private bool IsNamedPlace(int column) => Rank(column) >= Content.PlaceName;

    /// <summary>
    /// Whether its labels come back from date to date, and stand side by side on the dates that have several rows.
    /// </summary>
    private bool HasRuns(int column)
    {
        int[] rowsOfDay = new int[_days.Count];
        int[] labelsOfDay = new int[_days.Count];
        HashSet<(int Day, int Label)> seen = [];
        foreach ((int day, int label) in _days.OfRow.Zip(_labels[column].OfRow))
        {
            rowsOfDay[day]++;
            labelsOfDay[day] += seen.Add((day, label)) ? 1 : 0;
        }

        int sideBySide = labelsOfDay.Count(labels => labels > 1);
        return !_labels[column].AreRowIds(_days)
            && sideBySide >= Math.Clamp(_days.Count / 2, 1, 3)
            && 3 * sideBySide >= rowsOfDay.Count(rows => rows > 1);
    }

    /// <summary>Whether a column only describes the groups of another on each date, and changes over time within them.</summary>
    private bool IsStatusOf(int column, int other)
    {
        RowClasses groups = _moments.And(_labels[other]);
        return groups.Determines(_labels[column]) && !_labels[other].Determines(_labels[column])
            && (groups.Count > _moments.And(_labels[column]).Count || _labels[other].Count < _labels[column].Count);
    }
}
