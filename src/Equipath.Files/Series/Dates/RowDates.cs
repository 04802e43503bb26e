namespace Equipath.Files;

/// <summary>Reads the date of each row of a series, from one column or from several.</summary>
internal sealed class RowDates(Table table, SeriesOptions options)
{
    public int[] Columns { get; } =
        options.Date is { } names ? SeriesColumns.Named(table, names) : SeriesColumns.Date(table, options.Kind);

    /// <summary>The second of two columns holds weeks, unless its name says months.</summary>
    private string Heading => string.Join(' ', table.NamesOf(Columns))
        + (Columns is [_, var second] && !ColumnNames.Month().IsMatch(table.Columns[second]) ? " week" : "");

    /// <summary>Whether a row holds figures, rather than a total or the header again.</summary>
    public bool IsData(TableRow row) => !Names.IsTotal(row[Columns[0]]) && !row.Cells.SequenceEqual(table.Columns)
        && (row[Columns[0]].Length > 0 || !row.Cells.Any(Names.IsTotal));

    public bool HasDate(TableRow row) => !Columns.Any(column => NumberText.IsUnknown(row[column]));

    public DateSpan[] Read(Table rows, SeriesRemarks remarks) => DateColumn.Read(
        [.. rows.Rows.Select(Text)],
        row => rows.Place(row, Columns[0]),
        new DateContext(options.DateOrder, Heading) { Series = options, Remarks = remarks });

    public TimeOnly Time(TableRow row) => row[Columns[0]].Contains(':') ? DateText.TimeOfDay(row[Columns[0]]) : default;

    private string Text(TableRow row) => Columns switch
    {
        [var year, var month, var day] => $"{Whole(row[year])}-{Whole(row[month])}-{Whole(row[day])}",
        [var year, var number] => $"{Whole(row[year])}-{Whole(row[number])}",
        _ => row[Columns[0]],
    };

    private static string Whole(string number) => number.EndsWith(".0", StringComparison.Ordinal) ? number[..^2] : number;
}
