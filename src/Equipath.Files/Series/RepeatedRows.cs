using static System.FormattableString;

namespace Equipath.Files;

/// <summary>A group's one figure for a date.</summary>
internal readonly record struct DatedValue(DateSpan Date, double? Value);

/// <summary>
/// Turns several rows for one group and date into one figure. Rows that another column tells apart, such as age bands, are parts,
/// and are added up. Of rows that nothing tells apart the last counts, unless most dates have several that differ: then they are
/// parts too.
/// </summary>
internal sealed class RepeatedRows
{
    private static readonly string[] TotalLabels =
    [
        "TOTAL", "TOTALS", "ALL", "ALLAGES", "GESAMT", "INSGESAMT", "TOTALE", "OVERALL",
    ];

    private readonly SeriesLayout layout;
    private readonly SeriesOptions options;
    private readonly SeriesRemarks remarks;
    private readonly List<int> partColumns = [];
    private readonly bool sumsUnlabelled;
    private readonly Dictionary<int, string> parts = [];

    /// <param name="layout">The file.</param>
    /// <param name="repeated">The cells of each group and date that has several.</param>
    /// <param name="slots">The number of pairs of group and date in all.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="remarks">Takes what was done.</param>
    public RepeatedRows(SeriesLayout layout, SeriesCell[][] repeated, int slots, SeriesOptions options, SeriesRemarks remarks)
    {
        (this.layout, this.options, this.remarks) = (layout, options, remarks);
        if (repeated.Length == 0 || options.Repeats == RepeatRule.Last)
        {
            return;
        }

        FindPartColumns(
            layout.DatesAreColumns ? [.. repeated.DistinctBy(cells => cells[0].Group)] : repeated, 2 * repeated.Length > slots);
        int differing = repeated.Count(
            cells => cells.GroupBy(cell => (Part(cell), cell.Time)).Any(same => same.DistinctBy(cell => cell.Value).Count() > 1));
        sumsUnlabelled = options.Repeats == RepeatRule.Sum || 2 * differing > slots;
        if (partColumns.Count > 0)
        {
            string columns = Spelling.List(SeriesColumns.Names(Table, partColumns));
            remarks.Note($"Rows of one group and date that differ in {columns} are added up.");
            RefuseTotalsAmongParts(repeated);
        }

        if (sumsUnlabelled && options.Repeats is null)
        {
            remarks.Warn($"{Table.File}: most dates have several rows for a group, and no column tells them apart, "
                + "so they are added up. If they are different groups, give --group; if revisions, give --repeats last.");
        }
    }

    private Table Table => layout.Table;

    /// <summary>
    /// One group's figures. A blank part makes the sum unknown. A cumulative part with no row keeps its last figure.
    /// </summary>
    /// <param name="dates">The group's cells for each date, in order of date.</param>
    public List<DatedValue> Combine(SeriesCell[][] dates)
    {
        List<DatedValue> values = [];
        Dictionary<(string, int), double?> standing = [];
        foreach (SeriesCell[] cells in dates)
        {
            if (options.Kind != SeriesKind.Cumulative)
            {
                standing.Clear();
            }

            foreach (var part in cells.GroupBy(Part))
            {
                standing[part.Key] = Resolve([.. part]);
            }

            if (options.RateBase is not null && (standing.Count > 1 || (sumsUnlabelled && cells.Length > 1)))
            {
                throw new InputException(
                    Table.Place(cells[^1].Row),
                    $"group \"{cells[0].Group}\" has several rates for one date, and rates cannot be added up.",
                    "Keep one with --where, or tell them apart with --group.");
            }

            values.Add(new DatedValue(cells[0].Date, Sum(standing.Values)));
        }

        return values;
    }

    private static double? Sum(IEnumerable<double?> values) => values.Aggregate((sum, value) => sum + value);

    private (string Labels, int Column) Part(SeriesCell cell)
    {
        if (partColumns.Count > 0 && !parts.ContainsKey(cell.Row))
        {
            parts[cell.Row] = Labels(cell, partColumns);
        }

        return (parts.GetValueOrDefault(cell.Row, ""), layout.DatesAreColumns ? 0 : cell.Column);
    }

    private string Labels(SeriesCell cell, IEnumerable<int> columns) =>
        string.Join('\n', columns.Select(column => Table.Rows[cell.Row][column]));

    /// <summary>
    /// The figure of one part. Of figures at several times of day, new counts are added up and other kinds keep the latest.
    /// </summary>
    private double? Resolve(SeriesCell[] cells)
    {
        if (cells.Length == 1)
        {
            return cells[0].Value;
        }

        double?[] byTime =
        [
            .. cells.GroupBy(cell => cell.Time).OrderBy(time => time.Key).Select(time => ResolveRepeats([.. time])),
        ];
        return options.IsStock || options.Repeats == RepeatRule.Last ? byTime[^1] : Sum(byTime);
    }

    private double? ResolveRepeats(SeriesCell[] cells)
    {
        if (sumsUnlabelled || cells.Length == 1)
        {
            return Sum(cells.Select(cell => cell.Value));
        }

        double? kept = cells.LastOrDefault(cell => cell.Value is not null).Value;
        string date = layout.DatesAreColumns ? "" : Invariant($" on {cells[0].Date.Last:O}");
        int first = Table.Rows[cells[0].Row].Line;
        string repeat = Invariant($"{Table.Place(cells[^1].Row)}: this row repeats line {first} for \"{cells[0].Group}\"{date}");
        remarks.List("repeated rows", cells.All(cell => cell.Value == kept)
            ? $"{repeat}, and counts once."
            : $"{repeat} with another figure. The last counts; --repeats sum adds them up.");
        return kept;
    }

    /// <summary>
    /// Takes the columns that tell most rows apart, one at a time, so that notes and the like are not taken for parts.
    /// </summary>
    private void FindPartColumns(SeriesCell[][] repeated, bool common)
    {
        int Told(IEnumerable<int> columns) => repeated.Sum(cells => cells.DistinctBy(cell => Labels(cell, columns)).Count());
        int Names(int column) => Table.Texts(column).Distinct().Count();

        // Numbers such as ages label parts too, if a group has the same few on every date.
        int Values(IEnumerable<SeriesCell[]> group, int column) =>
            group.SelectMany(cells => cells).DistinctBy(cell => Table.Rows[cell.Row][column]).Count();
        bool IsCoded(int column) => common && repeated.GroupBy(cells => cells[0].Group)
            .All(group => group.Count() > 2 && Values(group, column) <= group.Max(cells => cells.Length));
        bool MayLabel(int column) => layout.DatesAreColumns || SeriesColumns.IsLabel(Table, column) || IsCoded(column);
        List<int> candidates = [.. layout.OtherColumns.Where(MayLabel).OrderBy(Names)];
        for (int told = repeated.Length, all = repeated.Sum(cells => cells.Length); told < all && candidates.Count > 0;)
        {
            (int column, int now) =
                candidates.Select(column => (column, Told([.. partColumns, column]))).MaxBy(trial => trial.Item2);
            if (now == told)
            {
                break;
            }

            partColumns.Add(column);
            candidates.Remove(column);
            told = now;
        }
    }

    private void RefuseTotalsAmongParts(SeriesCell[][] repeated)
    {
        foreach (int row in repeated.SelectMany(cells => cells).Select(cell => cell.Row).Distinct())
        {
            foreach (int column in partColumns.Where(
                column => options.Repeats is null && TotalLabels.Contains(Table.Fold(Table.Rows[row][column]))))
            {
                (string name, string label) = (Table.Columns[column], Table.Rows[row][column]);
                throw new InputException(
                    Table.Place(row, column),
                    $"\"{label}\" looks like a total, and adding it to its parts would count them twice.",
                    $"Give --where '{name}={label}' or --where '{name}!={label}'; or --repeats sum if it is a part.");
            }
        }
    }
}
