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
    private readonly int[] _spare;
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
        _spare = [.. table.AllColumns.Except(taken)];
        _labels = _spare
            .Where(column => SeriesColumns.IsLabel(table, column) && !SeriesColumns.MayHoldVersions(table, column))
            .Where(column => table.Rows.Count(row => row[column].Length == 0) <= table.Rows.Count / 10)
            .Where(column => !Indicators.Differ(table.Texts(column)))
            .ToDictionary(column => column, column => RowClasses.By(table.Texts(column)));
    }

    /// <summary>What a column holds, from the least likely to be the groups to the most.</summary>
    private enum Content
    {
        Indicator,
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
        RowClasses[] owners = [.. possible.Select(column => _labels[column]), .. possible.Length > 0 ? UnnamedCodes() : []];
        int[] ranked =
        [
            .. possible.Where(column => IsNamedPlace(column) || !owners.Any(owner => IsStatusOf(_labels[column], owner)))
                .OrderByDescending(Rank).ThenByDescending(column => _labels[column].Count),
        ];
        if (ranked.Length == 0)
        {
            return null;
        }

        int best = Refine(ranked);
        RowClasses chosen = _moments.And(_labels[best]);
        if (ranked.Where(other => Competes(other, best) && !chosen.Determines(_labels[other])).ToArray() is [var rival, ..])
        {
            string[] names = _table.NamesOf([best, rival]);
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

    private Content Rank(int column) => ColumnNames.Indicator().IsMatch(_table.Columns[column]) ? Content.Indicator
        : SeriesColumns.IsNumeric(_table, column) ? SeriesColumns.IsPlace(_table, column) ? Content.PlaceCode : Content.OtherCode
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

    /// <summary>
    /// The likeliest column, unless a column of words divides its places further, as "Adams, Ohio" does a county's name; or
    /// unless it only restates a place's code in other figures, as coordinates do.
    /// </summary>
    private int Refine(int[] ranked)
    {
        RowClasses first = _labels[ranked[0]];
        bool IsSame(int column) => _labels[column].Count == first.Count && first.Determines(_labels[column]);
        return Rank(ranked[0]) switch
        {
            Content.PlaceName => ranked.Where(column => Rank(column) >= Content.OtherWords && _labels[column].Determines(first))
                .MaxBy(column => _labels[column].Count),
            Content.OtherWords when _table.Rows.All(row => row[ranked[0]].Any(char.IsAsciiDigit)) =>
                ranked.FirstOrDefault(column => Rank(column) == Content.PlaceCode && IsSame(column), ranked[0]),
            _ => ranked[0],
        };
    }

    /// <summary>
    /// Whether adding up over a column would be a guess: it is as likely to hold the groups, or it holds places and the chosen
    /// one may not, or it holds wider places, in several of which the same name can occur.
    /// </summary>
    private bool Competes(int other, int chosen) => Rank(other) == Rank(chosen)
        || (Rank(other) == Content.PlaceCode && Rank(chosen) == Content.OtherWords && !MentionsPlace(chosen))
        || (_labels[other].Count < _labels[chosen].Count && MentionsPlace(other));

    private bool MentionsPlace(int column) => ColumnNames.MentionsPlace().IsMatch(_table.Columns[column]);

    /// <summary>Columns of numbers that have the same few values once each on every date, whatever they are called.</summary>
    private IEnumerable<RowClasses> UnnamedCodes() => _spare.Except(_labels.Keys)
        .Where(column => _days.Count > 2 && !ColumnNames.Count().IsMatch(_table.Columns[column]))
        .Select(column => RowClasses.By(_table.Texts(column)))
        .Where(codes => codes.Count > 1 && _table.Rows.Count >= 0.8 * codes.Count * _days.Count);

    /// <summary>Whether some labels only describe the groups of others on each date, and change over time within them.</summary>
    private bool IsStatusOf(RowClasses labels, RowClasses owners)
    {
        if (owners.Determines(labels))
        {
            return false;
        }

        RowClasses groups = _moments.And(owners);
        return groups.Determines(labels) && (groups.Count > _moments.And(labels).Count || owners.Count < labels.Count);
    }
}
