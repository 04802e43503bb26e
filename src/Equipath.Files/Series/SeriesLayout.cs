using Equipath.Fitting;

namespace Equipath.Files;

/// <summary>One figure of a file, with where it stands.</summary>
internal readonly record struct SeriesCell(string Group, DateSpan Date, TimeOnly Time, double? Value, int Row, int Column);

/// <summary>
/// Finds the figures in a table that is long, wide with a column for each date, or wide with a column for each group.
/// </summary>
internal sealed class SeriesLayout
{
    /// <summary>The name of the only group of a file that names none.</summary>
    public const string OnlyGroup = "all";

    private readonly SeriesOptions options;
    private int[] dateColumns = [];
    private int[] groupColumns = [];
    private int[] valueColumns = [];

    public SeriesLayout(Table table, SeriesOptions options)
    {
        (Table, this.options) = (options.Filters.Count > 0 ? table.Where(options.Filters) : table, options);
        int[] dated = options.Date is null ? SeriesColumns.DatesInHeader(Table) : [];
        DatesAreColumns = dated.Length > 0;
        Cells = DatesAreColumns ? ReadDatesAsColumns(dated) : ReadDatesAsRows();
    }

    /// <summary>The rows that are read.</summary>
    public Table Table { get; private set; }

    public List<SeriesCell> Cells { get; }

    public bool DatesAreColumns { get; }

    public bool GroupsAreColumns => !DatesAreColumns && groupColumns.Length == 0 && valueColumns.Length > 1;

    /// <summary>The name of the column of figures, if there is just one.</summary>
    public string? ValueName => valueColumns is [var only] && !DatesAreColumns ? Table.Columns[only] : null;

    public bool DatesMarkStart =>
        options.DatesMarkStart ?? (dateColumns is [var only] && ColumnNames.Start().IsMatch(Table.Columns[only]));

    public IEnumerable<int> OtherColumns => SeriesColumns.All(Table).Except([.. dateColumns, .. groupColumns, .. valueColumns]);

    public string Description => string.Join(", ", new[]
    {
        DatesAreColumns ? "a column for each date" : $"dates in {Named(dateColumns)}",
        groupColumns.Length > 0 ? $"groups in {Named(groupColumns)}" : GroupsAreColumns ? "a column for each group" : "one group",
        DatesAreColumns || GroupsAreColumns ? null : $"figures in {Named(valueColumns)}",
    }.OfType<string>());

    /// <summary>The group of a row; empty if its cells are blank.</summary>
    public string GroupOf(TableRow row) => groupColumns.Length == 0
        ? OnlyGroup
        : string.Join(", ", groupColumns.Select(column => CsvCell.Unguard(row[column])).Where(cell => cell.Length > 0));

    private List<SeriesCell> ReadDatesAsColumns(int[] dated)
    {
        if (options.Value is not null)
        {
            throw new InputException(
                Table.HeaderPlace,
                "this file has a column for each date, so no one column holds the figures.",
                $"Leave out {options.ValueOption}.");
        }

        // A column amid the dates that is none is a mistyped date, and is refused as one.
        valueColumns =
        [
            .. Enumerable.Range(dated[0], dated[^1] - dated[0] + 1).Where(column => Table.Columns[column].Length > 0),
        ];
        DateSpan[] dates = DateColumn.Read(SeriesColumns.Names(Table, valueColumns), _ => Table.HeaderPlace, options.DateOrder);
        groupColumns = options.Group is { } asked ? SeriesColumns.Named(Table, asked) : SeriesColumns.Group(Table, valueColumns);
        groupColumns = groupColumns.Length == 0 && Table.Rows.Count > 1 && dated[0] > 0 ? [0] : groupColumns;
        string[] groups = [.. Table.Rows.Select(GroupOf)];
        RequireDateInTime(dates);
        return
        [
            .. valueColumns.Zip(dates).Where(column => IsInTime(column.Second)).SelectMany(column => Table.Numbers(column.First)
                .Select((value, row) => new SeriesCell(groups[row], column.Second, default, value, row, column.First))),
        ];
    }

    private List<SeriesCell> ReadDatesAsRows()
    {
        dateColumns = options.Date is { } date ? SeriesColumns.Named(Table, date) : SeriesColumns.Date(Table);
        Table =
            Table.Keep(row => !row.Cells.SequenceEqual(Table.Columns) && Table.Fold(row[dateColumns[0]]).TrimEnd(':') != "TOTAL");
        DateSpan[] dates = DateColumn.Read(
            [.. Table.Rows.Select(DateOf)], row => Table.Place(row, dateColumns[0]), options.DateOrder);
        RequireDateInTime(dates);
        var inTime = Table.Rows.Where((_, row) => IsInTime(dates[row])).ToHashSet();
        (Table, dates) = (Table.Keep(inTime.Contains), Array.FindAll(dates, IsInTime));

        (int Column, string Group)[]? values = options.Value is { } value
            ? SeriesColumns.Values(Table, value, dateColumns)
            : null;
        groupColumns = options.Group is { } group ? SeriesColumns.Named(Table, group) : GuessGroup(dates, values);
        values ??= [.. GuessValues(dates).Select(column => (column, Table.Columns[column]))];
        valueColumns = [.. values.Select(entry => entry.Column)];
        string[] groups = [.. Table.Rows.Select(GroupOf)];
        TimeOnly[] times =
        [
            .. Table.Rows.Select(row => row[dateColumns[0]].Contains(':') ? DateText.TimeOfDay(row[dateColumns[0]]) : default),
        ];
        bool named = groupColumns.Length == 0 && (values.Length > 1 || values[0].Group != Table.Columns[values[0].Column]);
        return
        [
            .. values.SelectMany(entry => Table.Numbers(entry.Column).Select((figure, row) =>
                new SeriesCell(named ? entry.Group : groups[row], dates[row], times[row], figure, row, entry.Column))),
        ];
    }

    /// <summary>
    /// Where dates hardly repeat, a column of words may hold notes or weekdays. It then names groups only if its own name says
    /// so,
    /// or if it holds one name throughout.
    /// </summary>
    private int[] GuessGroup(DateSpan[] dates, (int Column, string Group)[]? values)
    {
        int[] label = SeriesColumns.Group(Table, [.. dateColumns, .. values?.Select(entry => entry.Column) ?? []]);
        if (label.Length == 0)
        {
            return label;
        }

        int names = Table.Texts(label[0]).Distinct().Count();
        bool repeats = dates.Distinct().Count() < 0.8 * dates.Length;
        bool words = !SeriesColumns.IsNumeric(Table, label[0]);
        bool namesGroups = names == 1
            ? words && (values?.Length ?? SeriesColumns.Counts(Table, dateColumns).Length) == 1
            : repeats || (words && ColumnNames.Place().IsMatch(Table.Columns[label[0]]));
        return namesGroups ? label : [];
    }

    private int[] GuessValues(DateSpan[] dates)
    {
        int[] counts = SeriesColumns.Counts(
            Table, [.. dateColumns, .. groupColumns], options.Signal == Signal.Deaths, dates.Distinct().Count() == dates.Length);
        string[] names = SeriesColumns.Names(Table, counts);
        bool mayBeGroups = !names.Any(name => ColumnNames.Count().IsMatch(name) || ColumnNames.Deaths().IsMatch(name));
        if (counts.Length == 1 || (counts.Length > 1 && groupColumns.Length == 0 && mayBeGroups))
        {
            return counts;
        }

        bool NeverFalls(int column)
        {
            double[] steps =
            [
                .. Table.Numbers(column).Index().OrderBy(cell => dates[cell.Index].Last)
                    .GroupBy(cell => GroupOf(Table.Rows[cell.Index]), cell => cell.Item)
                    .SelectMany(run => run.Zip(run.Skip(1), (before, after) => after - before))
                    .OfType<double>(),
            ];
            return 10 * steps.Count(step => step < 0) < steps.Count(step => step > 0);
        }

        // Files often hold a count both as new and as cumulative.
        bool cumulative = options.Kind == SeriesKind.Cumulative;
        return counts.Length == 2 && Array.FindAll(counts, column => NeverFalls(column) == cumulative) is [var only]
            ? [only]
            : throw new InputException(
                Table.HeaderPlace,
                counts.Length == 0 ? "no column holds numbers." : "several columns could hold the figures.",
                $"Name one with {options.ValueOption}: {Spelling.List(counts.Length == 0 ? [.. Table.Columns] : names, "or")}. "
                + $"For a column for each group, give a pattern such as {options.ValueOption} '??_CASES'.");
    }

    private string DateOf(TableRow row) => dateColumns switch
    {
        [var year, var month, var day] => $"{row[year]}-{row[month]}-{row[day]}",
        [var year, var week] when !Table.Fold(Table.Columns[week]).StartsWith("MON", StringComparison.Ordinal) =>
            $"{row[year]}-W{row[week]}",
        [var year, var month] => $"{row[year]}-{row[month].PadLeft(2, '0')}",
        _ => row[dateColumns[0]],
    };

    private bool IsInTime(DateSpan date) => !(date.Last > options.Until);

    private void RequireDateInTime(DateSpan[] dates)
    {
        if (!dates.Any(IsInTime))
        {
            throw new InputException(
                "--until",
                FormattableString.Invariant($"the first figure of {Table.File} is for {dates.Min(date => date.Last):O}."),
                "Give a later day.");
        }
    }

    private string Named(int[] columns) => Spelling.List(SeriesColumns.Names(Table, columns));
}
