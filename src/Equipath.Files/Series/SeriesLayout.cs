using static System.FormattableString;

namespace Equipath.Files;

/// <summary>One figure of a file, with where it stands.</summary>
internal readonly record struct SeriesCell(string Group, DateSpan Date, TimeOnly Time, CountRange? Value, int Row, int Column);

/// <summary>
/// Finds the figures in a table that is long, wide with a column for each date, wide with a column for each group, or a list of
/// cases.
/// </summary>
internal sealed class SeriesLayout
{
    /// <summary>The name of the only group of a file that names none.</summary>
    public const string OnlyGroup = "all";

    private readonly SeriesRemarks _remarks;
    private int[] _dateColumns = [];
    private int[] _valueColumns = [];

    public SeriesLayout(Table table, SeriesOptions options, SeriesRemarks remarks)
    {
        Table = options.Filters.Count > 0 ? table.Where(options.Filters) : table;
        Options = options;
        _remarks = remarks;
        int[] dated = options.Date is null && !IsLineList ? SeriesColumns.DatesInHeader(Table) : [];
        DatesAreColumns = dated.Length > 0;
        if (options.Value is not null && (DatesAreColumns || IsLineList))
        {
            throw new InputException(
                Table.HeaderPlace,
                $"{(IsLineList ? "each row is one case" : "this file has a column for each date")}, so no column is the count.",
                $"Leave out {options.ValueName}.");
        }

        Cells = DatesAreColumns ? ReadDatesAsColumns(dated) : ReadDatesAsRows(new RowDates(Table, options));
    }

    /// <summary>The rows that are read.</summary>
    public Table Table { get; private set; }

    public SeriesOptions Options { get; }

    public List<SeriesCell> Cells { get; }

    public int[] GroupColumns { get; private set; } = [];

    public bool DatesAreColumns { get; }

    public bool IsLineList => Options.Kind == SeriesKind.Cases;

    public bool GroupsAreColumns => !DatesAreColumns && GroupColumns.Length == 0 && _valueColumns.Length > 1;

    /// <summary>The names of the columns of figures, unless they are dates.</summary>
    public string[] ValueNames => DatesAreColumns ? [] : Table.NamesOf(_valueColumns);

    /// <summary>The names of the columns of dates.</summary>
    public string[] DateNames => Table.NamesOf(_dateColumns);

    public bool DatesMarkStart =>
        Options.DatesMarkStart ?? (_dateColumns is [var only] && ColumnNames.Start().IsMatch(Table.Columns[only]));

    public IEnumerable<int> OtherColumns => Table.AllColumns.Except([.. _dateColumns, .. GroupColumns, .. _valueColumns]);

    public string Description => string.Join(", ", new[]
    {
        DatesAreColumns ? "a column for each date" : $"dates in {Named(_dateColumns)}",
        GroupColumns.Length > 0 ? $"groups in {Named(GroupColumns)}" : GroupsAreColumns ? "a column for each group" : "one group",
        IsLineList ? "a case in each row" : DatesAreColumns || GroupsAreColumns ? null : $"figures in {Named(_valueColumns)}",
    }.OfType<string>());

    private List<SeriesCell> ReadDatesAsColumns(int[] dated)
    {
        // A column amid the dates that is none is a mistyped date, and is refused as one.
        _valueColumns = [.. Enumerable.Range(dated[0], dated[^1] - dated[0] + 1).Where(at => Table.Columns[at].Length > 0)];
        DateSpan[] dates = DateColumn.Read(
            [.. Table.NamesOf(_valueColumns).Select(SeriesColumns.HeaderDate)],
            _ => Table.HeaderPlace,
            new DateContext(Options.DateOrder) { Series = Options, Remarks = _remarks });
        var allAlike = RowClasses.By(Table.Rows.Select(_ => 0));
        var column = new GroupColumn(Table, _valueColumns, allAlike, allAlike);
        bool firstMayName = Table.Rows.Count > 1 && dated[0] > 0 && SeriesColumns.IsNumeric(Table, 0);
        string[] groups = ReadGroups(() => column.OfSeveral() ?? (firstMayName ? 0 : column.OfOne()));
        int[] inTime = InTime(dates);
        CountRange?[][] counts = CountCells.Read(Table, [.. inTime.Select(at => _valueColumns[at])], Options, _remarks);
        return
        [
            .. inTime.Zip(counts, (at, cells) => cells
                .Select((count, row) => new SeriesCell(groups[row], dates[at], default, count, row, _valueColumns[at])))
                .SelectMany(cells => cells),
        ];
    }

    private List<SeriesCell> ReadDatesAsRows(RowDates rowDates)
    {
        _dateColumns = rowDates.Columns;
        Table = Table.Keep(rowDates.IsData);
        if (IsLineList && Table.Rows.Where(row => !rowDates.HasDate(row)).ToList() is [var undated, ..] all)
        {
            _remarks.Warn(Invariant($"{Table.File}:{undated.Line}: a case with no date is left out, {all.Count:N0} in all."));
            Table = Table.Keep(rowDates.HasDate);
        }

        DateSpan[] dates = rowDates.Read(Table, _remarks);
        int[] inTime = InTime(dates);
        Table = Table.Keep(inTime.Select(row => Table.Rows[row]).ToHashSet().Contains);
        dates = [.. inTime.Select(row => dates[row])];
        TimeOnly[] times = [.. Table.Rows.Select(rowDates.Time)];

        ValueColumn[]? values = Options.Value is { } asked ? ValueColumns.Asked(Table, asked, _dateColumns) : null;
        var days = RowClasses.By(dates);
        Table = IsLineList ? Table : HeadedBlocks.Fill(Table, days, _remarks);
        string[] groups = ReadGroups(() => FindGroupColumn(values, days, days.And(RowClasses.By(times))));
        if (IsLineList)
        {
            return [.. dates.Select((date, row) => new SeriesCell(groups[row], date, default, new(1), row, _dateColumns[0]))];
        }

        values ??= ValueColumns.Settle(
            Table,
            ValueColumns.Candidates(Table, [.. _dateColumns, .. GroupColumns], Options.Signal, days.Count == dates.Length),
            Options,
            GroupColumns.Length > 0,
            Enumerable.Range(0, dates.Length).OrderBy(row => dates[row].Last).GroupBy(row => groups[row]));
        _valueColumns = [.. values.Select(value => value.Column)];
        bool named = GroupColumns.Length == 0 && (values.Length > 1 || values[0].Group != Table.Columns[values[0].Column]);
        return
        [
            .. values.Zip(CountCells.Read(Table, _valueColumns, Options, _remarks),
                (value, counts) => counts.Select((count, row) =>
                new SeriesCell(named ? value.Group : groups[row], dates[row], times[row], count, row, value.Column)))
                .SelectMany(cells => cells),
        ];
    }

    /// <summary>One name throughout names the group only if there is one column of figures, and not one for each group.</summary>
    private int? FindGroupColumn(ValueColumn[]? values, RowClasses days, RowClasses moments)
    {
        var column = new GroupColumn(Table, [.. _dateColumns, .. values?.Select(value => value.Column) ?? []], days, moments);
        return IsLineList ? column.OfCases()
            : column.OfSeveral()
                ?? ((values?.Length ?? ValueColumns.Candidates(Table, _dateColumns).Length) == 1 ? column.OfOne() : null);
    }

    /// <summary>Settles the columns of groups, and gives the group of each row: empty if its cells are blank.</summary>
    private string[] ReadGroups(Func<int?> find)
    {
        GroupColumns = Options.Group is { } asked ? SeriesColumns.Named(Table, asked) : find() is { } found ? [found] : [];
        string[][] labels = Array.ConvertAll(GroupColumns, Table.Labels);
        string Name(int row) => string.Join(", ", labels.Select(cells => CsvCell.Unguard(cells[row])).Where(cell => cell != ""));
        return [.. Table.Rows.Select((_, row) => labels.Length == 0 ? OnlyGroup : Name(row))];
    }

    /// <summary>The positions of the dates that are not after the last day to be read.</summary>
    private int[] InTime(DateSpan[] dates) =>
        Enumerable.Range(0, dates.Length).Where(at => !(dates[at].Last > Options.Until)).ToArray() is [_, ..] kept
            ? kept
            : throw new InputException(
                Field.Name(nameof(Options.Until)),
                Invariant($"the first figure of {Table.File} is for {dates.Min(date => date.Last):O}."),
                "Give a later day.");

    private string Named(int[] columns) => Spelling.List(Table.NamesOf(columns));
}
