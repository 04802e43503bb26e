using System.Globalization;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>
/// A table from a CSV file or a workbook, however it was saved. Cells stay text until they are asked for as numbers.
/// </summary>
internal sealed class Table
{
    private static readonly string[] TotalLabels =
        ["TOTAL", "TOTALS", "GRANDTOTAL", "SUM", "SUMME", "GESAMT", "INSGESAMT", "TOTALE"];

    private readonly NumberConventions conventions;

    private Table(
        string file, int headerLine, IReadOnlyList<string> columns, IReadOnlyList<TableRow> rows, NumberConventions conventions)
    {
        (File, HeaderLine, Columns, Rows) = (file, headerLine, columns, rows);
        this.conventions = conventions;
    }

    /// <summary>The file as messages name it, with its sheet if there are several.</summary>
    public string File { get; }

    public int HeaderLine { get; }

    /// <summary>The names as the file spells them. One may be empty.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>At least one, without the header and without blank rows.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    public static Table Read(string path, TableOptions? options = null) => Parse(InputFile.ReadBytes(path), path, options);

    public static Table Parse(byte[] bytes, string file, TableOptions? options = null)
    {
        options ??= new TableOptions();
        List<TableRow> rows;
        char? separator = null;
        if (Workbook.Holds(bytes))
        {
            (rows, string? sheet) = Workbook.Read(bytes, file, options);
            file = sheet is null ? file : $"{file}[{sheet}]";
        }
        else
        {
            (rows, separator) = DelimitedText.Read(TextDecoder.Decode(bytes, file), file);
        }

        rows = TableLayout.Find(rows, file, options);
        TableRow first = rows[0];
        string[] columns = [.. Enumerable.Range(0, rows.Max(row => row.Extent))
            .Select(column => options.HasHeader ? first[column] : (column + 1).ToString(CultureInfo.InvariantCulture))];
        rows.RemoveRange(0, options.HasHeader ? 1 : 0);
        return new Table(file, first.Line, columns, rows, new NumberConventions(rows, columns.Length, separator, options));
    }

    /// <summary>A name without its letter case, spaces and underscores, which do not tell columns apart.</summary>
    public static string Fold(string name) =>
        string.Concat(TableRow.Clean(name).Where(c => c is not (' ' or '_'))).ToUpperInvariant();

    /// <summary>The index of a column, or null. An exact name wins over one in another letter case.</summary>
    public int? Find(string name)
    {
        int[] matches = [.. Enumerable.Range(0, Columns.Count).Where(column => Columns[column] == name)];
        string folded = Fold(name);
        matches = matches.Length > 0
            ? matches
            : [.. Enumerable.Range(0, Columns.Count).Where(column => Fold(Columns[column]) == folded)];
        return matches.Length switch
        {
            0 => null,
            _ when matches.All(other => Rows.All(row => row[other] == row[matches[0]])) => matches[0],
            _ => throw new InputException(
                HeaderPlace,
                Invariant($"columns {matches[0] + 1} and {matches[1] + 1} are both named \"{name}\"."),
                "Rename one."),
        };
    }

    /// <summary>The index of a column that must be there.</summary>
    public int Column(string name) =>
        Find(name) ?? throw new InputException(HeaderPlace, $"there is no column \"{name}\".", Spelling.Suggest(name, Columns));

    /// <summary>File and line of the header.</summary>
    public string HeaderPlace => Invariant($"{File}:{HeaderLine}");

    /// <summary>File and line of a row.</summary>
    public string Place(int row) => Invariant($"{File}:{Rows[row].Line}");

    /// <summary>File, line and column of a cell.</summary>
    public string Place(int row, int column) =>
        Columns[column].Length == 0 || Columns[column] == Invariant($"{column + 1}")
            ? Invariant($"{Place(row)}: column {column + 1}")
            : $"{Place(row)}: column \"{Columns[column]}\"";

    public string[] Texts(int column) => [.. Rows.Select(row => row[column])];

    /// <summary>A column's numbers, with null for a blank or NA. Every cell that is neither is a fault.</summary>
    public double?[] Numbers(int column) => ReadNumbers(column, required: false);

    /// <summary>A column's numbers, where a blank or NA is a fault too.</summary>
    public double[] RequiredNumbers(int column) => Array.ConvertAll(ReadNumbers(column, required: true), value => value!.Value);

    /// <summary>
    /// The rows that pass every filter. A value that is in no row is a fault, since it is most likely mistyped.
    /// </summary>
    public Table Where(params IReadOnlyList<RowFilter> filters)
    {
        int[] columns = [.. filters.Select(filter => Column(filter.Column))];
        FaultList.ThrowIfAny(filters.SelectMany((filter, index) => filter.Values
            .Where(value => !Rows.Any(row => RowFilter.Matches(value, row[columns[index]])))
            .Select(value => new Fault(
                File,
                $"no row has \"{value}\" in column \"{filter.Column}\".",
                Spelling.Suggest(value, Texts(columns[index]))))));
        return Keep(row => Enumerable.Range(0, columns.Length).All(index => filters[index].Keeps(row[columns[index]])));
    }

    /// <summary>The rows that pass a test, of which there must be one.</summary>
    public Table Keep(Func<TableRow, bool> test) => Rows.Where(test).ToList() is { Count: > 0 } kept
        ? new Table(File, HeaderLine, Columns, kept, conventions)
        : throw new InputException(File, "the filters leave no rows.", "Loosen them.");

    /// <summary>The table without a first or last row that alone is labelled "Total", or the like.</summary>
    public Table WithoutTotals()
    {
        TableRow? totals = new[] { Rows[^1], Rows[0] }.FirstOrDefault(row =>
            Array.FindIndex(row.Cells, cell => TotalLabels.Contains(Fold(cell).TrimEnd(':'))) is >= 0 and var column
            && Rows.Count(other => other[column] == row[column]) == 1);
        return totals is null || Rows.Count == 1 ? this : Keep(row => !ReferenceEquals(row, totals));
    }

    private double?[] ReadNumbers(int column, bool required)
    {
        double?[] values = new double?[Rows.Count];
        var faults = new List<Fault>();
        for (int row = 0; row < values.Length; row++)
        {
            string text = Rows[row][column];
            if (!NumberText.IsUnknown(text))
            {
                (values[row], string? cause, string? cure) = conventions.Read(Rows[row], column);
                if (cause is not null)
                {
                    faults.Add(new Fault(Place(row, column), cause, cure!));
                }
            }
            else if (required)
            {
                string cause = text.Length == 0 ? "the cell is blank." : $"\"{text}\" is not a number.";
                faults.Add(new Fault(Place(row, column), cause, "Give a number, or remove the row."));
            }
        }

        FaultList.ThrowIfAny(faults);
        return values;
    }
}
