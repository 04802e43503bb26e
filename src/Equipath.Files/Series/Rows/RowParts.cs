namespace Equipath.Files;

/// <summary>
/// Why a group has several rows for one date. They may be parts, such as age bands, which are added up; or versions, of which the
/// latest counts; or both.
/// </summary>
internal sealed class RowParts
{
    private readonly SeriesLayout _layout;

    /// <summary>One cell of each row that is read.</summary>
    private readonly SeriesCell[] _rows;

    /// <summary>Those rows by group and date.</summary>
    private readonly RowClasses _slots;

    private readonly Dictionary<int, RowClasses> _labels = [];
    private readonly int[] _partOfRow;

    public RowParts(SeriesLayout layout, List<SeriesCell> cells)
    {
        _layout = layout;
        _rows = [.. cells.DistinctBy(cell => cell.Row)];
        _slots = RowClasses.By(_rows.Select(row => (row.Group, row.Date)));
        _partOfRow = new int[layout.Table.Rows.Count];
        SeriesOptions options = layout.Options;
        if (layout.IsLineList || (_slots.Count == _rows.Length && options.Versions is null))
        {
            return;
        }

        int[] others = [.. layout.OtherColumns];
        int[] dated = Array.FindAll(others, column => SeriesColumns.MayHoldVersions(layout.Table, column));
        int[] candidates = options.Repeats == RepeatRule.Last ? [] : [.. others.Except(dated).Where(MayLabelParts)];
        int? version = options.Versions is { } asked ? layout.Table.Column(asked)
            : options.Repeats == RepeatRule.Sum ? null
            : dated.Where(column => !_slots.Determines(Labels(column)))
                .OrderByDescending(column => ColumnNames.Version().IsMatch(layout.Table.Columns[column]))
                .ThenByDescending(column => _slots.And(Labels(column)).Count).Cast<int?>().FirstOrDefault();
        if (version is not { } column)
        {
            Choose(candidates, _slots);
            return;
        }

        // Places that report at different hours are still places, and not versions of each other.
        Choose([.. candidates.Except([column])], _slots.And(Labels(column)), always: IsPlaceWithinGroup);
        if (Split(_slots).Determines(Labels(column)) && options.Versions is null)
        {
            return;
        }

        Versions = VersionColumn.Read(layout, column, cells, Of);
        if (Versions is null && options.Repeats is null)
        {
            Choose(candidates, _slots);
            if (!Split(_slots).Determines(Labels(column)))
            {
                throw VersionColumn.Question(layout, column, cells, Of);
            }
        }
    }

    /// <summary>The columns that tell parts apart.</summary>
    public List<int> Columns { get; private set; } = [];

    public VersionColumn? Versions { get; }

    /// <summary>Whether any part has several rows for a date, other than as the cases of a line list.</summary>
    public bool HasRepeats => !_layout.IsLineList && Split(_slots).Count < _rows.Length;

    /// <summary>Columns of identifiers. Rows that differ in one are different records, though nothing says how.</summary>
    public IEnumerable<int> RowIds => _layout.OtherColumns.Where(column =>
        SeriesColumns.IsLabel(_layout.Table, column) && Labels(column).AreRowIds(RowClasses.By(_rows.Select(row => row.Date))));

    /// <summary>The part that a cell is of. Several columns of figures for one group are parts too.</summary>
    public (int Labels, int Column) Of(SeriesCell cell) => (_partOfRow[cell.Row], _layout.DatesAreColumns ? 0 : cell.Column);

    private RowClasses Labels(int column) => _labels.TryGetValue(column, out RowClasses? known)
        ? known
        : _labels[column] = RowClasses.By(_rows.Select(row => _layout.Table.Rows[row.Row][column]));

    private RowClasses Split(RowClasses classes) => Columns.Aggregate(classes, (split, column) => split.And(Labels(column)));

    private bool IsPlaceWithinGroup(int column) =>
        SeriesColumns.IsPlace(_layout.Table, column) && !_slots.Determines(Labels(column));

    /// <summary>Labels name parts if they come back on other dates. So do numbers, if a group has the same few on each.</summary>
    private bool MayLabelParts(int column)
    {
        if (_layout.DatesAreColumns || SeriesColumns.IsPlace(_layout.Table, column))
        {
            return true;
        }

        if (SeriesColumns.IsLabel(_layout.Table, column))
        {
            return !Labels(column).AreRowIds(RowClasses.By(_rows.Select(row => row.Date)));
        }

        return _rows.Length > 1.5 * _slots.Count && _rows.GroupBy(row => row.Group).All(group =>
            group.CountBy(row => row.Date).Select(date => date.Value).ToArray() is var sizes
            && (sizes.Max() == 1 || (sizes.Length > 2
                && group.DistinctBy(row => _layout.Table.Rows[row.Row][column]).Count() <= sizes.Max())));
    }

    /// <summary>
    /// Takes the columns that tell most rows apart, one at a time, so that notes and the like are not taken for parts.
    /// </summary>
    private void Choose(int[] candidates, RowClasses known, Func<int, bool>? always = null)
    {
        Columns = [.. candidates.Where(always ?? (_ => false)).Take(1)];
        int[] simplestFirst = [.. candidates.OrderBy(column => Labels(column).Count)];
        RowClasses told = Split(known);
        var times = RowClasses.By(_rows.Select(row => row.Time));
        while (told.Count < _rows.Length && candidates.Length > 0)
        {
            int best = simplestFirst.MaxBy(column => told.And(Labels(column)).Count);
            int gained = told.And(Labels(best)).Count - told.Count;

            // A status that now and then changes between two reports of one day only seems to tell them apart.
            if (gained == 0 || (3 * gained < _rows.Length - told.Count && told.And(times).Determines(Labels(best))))
            {
                break;
            }

            Columns.Add(best);
            told = told.And(Labels(best));
        }

        RowClasses parts = Split(RowClasses.By(_rows.Select(_ => 0)));
        foreach ((SeriesCell row, int part) in _rows.Zip(parts.OfRow))
        {
            _partOfRow[row.Row] = part;
        }
    }
}
