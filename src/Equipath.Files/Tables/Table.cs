using static System.FormattableString;

namespace Equipath.Files;

/// <summary>
/// A table from a CSV file or a workbook, however it was saved. Cells stay text until they are asked for as numbers.
/// </summary>
internal sealed class Table
{
    private Table(string file, TableHeader header, IReadOnlyList<TableRow> rows, NumberConventions conventions)
    {
        File = file;
        Header = header;
        Rows = rows;
        Conventions = conventions;
    }

    /// <summary>The file as messages name it, with its sheet if there are several.</summary>
    public string File { get; }

    public TableHeader Header { get; }

    public int HeaderLine => Header.Line;

    /// <summary>The names as the file spells them. One may be empty.</summary>
    public IReadOnlyList<string> Columns => Header.Names;

    /// <summary>At least one, without the header and without blank rows.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    public NumberConventions Conventions { get; }

    /// <summary>File and line of the header.</summary>
    public string HeaderPlace => Invariant($"{File}:{HeaderLine}");

    public IEnumerable<int> AllColumns => Enumerable.Range(0, Columns.Count);

    public static Table Read(string path, TableOptions? options = null) => Parse(InputFile.ReadBytes(path), path, options);

    public static Table Parse(byte[] bytes, string file, TableOptions? options = null)
    {
        (bytes, file, options) = Archive.Unpack(bytes, file, options ?? new TableOptions());
        List<TableRow> rows;
        char? separator = null;
        if (Workbook.Holds(bytes))
        {
            (rows, file) = Workbook.Read(bytes, file, options);
        }
        else
        {
            (rows, separator) = DelimitedText.Read(TextDecoder.Decode(bytes, file), file);
        }

        (TableHeader header, rows) = TableLayout.Find(rows, file, options);
        return new Table(file, header, rows, new NumberConventions(rows, header.Names.Length, separator, options));
    }

    /// <summary>A name without its letter case, accents, spaces and underscores, which do not tell columns apart.</summary>
    public static string Fold(string name) =>
        string.Concat(Names.PlainCapitals(TableRow.Clean(name)).Where(letter => letter is not (' ' or '_')));

    /// <summary>The index of a column, or null. An exact name wins over one in another letter case.</summary>
    public int? Find(string name)
    {
        int[] matches = [.. AllColumns.Where(column => Columns[column] == name)];
        string folded = Fold(name);
        matches = matches.Length > 0 ? matches : [.. AllColumns.Where(column => Fold(Columns[column]) == folded)];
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

    public string[] NamesOf(IEnumerable<int> columns) => [.. columns.Select(column => Columns[column])];

    /// <summary>File and line of a row.</summary>
    public string Place(int row) => Invariant($"{File}:{Rows[row].Line}");

    /// <summary>File, line and column of a cell.</summary>
    public string Place(int row, int column) =>
        Columns[column].Length == 0 || Columns[column] == Invariant($"{column + 1}")
            ? Invariant($"{Place(row)}: column {column + 1}")
            : $"{Place(row)}: column \"{Columns[column]}\"";

    public string[] Texts(int column) => [.. Rows.Select(row => row[column])];

    /// <summary>A column of names, codes or classes. A workbook's error is a fault, since it would pass for a name.</summary>
    public string[] Labels(int column)
    {
        FaultList.ThrowIfAny(Enumerable.Range(0, Rows.Count).Select(row => ErrorAt(row, column)).OfType<Fault>());
        return Texts(column);
    }

    /// <summary>A column's numbers, with null for a blank or NA. Every cell that is neither is a fault.</summary>
    public double?[] Numbers(int column) => ReadNumbers(column, required: false);

    /// <summary>A column's numbers, where a blank or NA is a fault too.</summary>
    public double[] RequiredNumbers(int column) => Array.ConvertAll(ReadNumbers(column, required: true), value => value!.Value);

    /// <summary>One cell's number, or null if it is unknown or has a fault, which is then added to the list.</summary>
    public double? Number(int row, int column, List<Fault> faults, DecimalMark? mark = null)
    {
        if (ErrorAt(row, column) is { } error)
        {
            faults.Add(error);
        }
        else if (!NumberText.IsUnknown(Rows[row][column]))
        {
            (double value, string? cause, string? cure) = Conventions.Read(Rows[row], column, mark);
            if (cause is null)
            {
                return value;
            }

            faults.Add(new Fault(Place(row, column), cause, cure!));
        }

        return null;
    }

    /// <summary>Refuses numbers of people in merged cells, which would count once for each cell.</summary>
    public void RefuseMergedCounts(int column) => FaultList.ThrowIfAny(Enumerable.Range(0, Rows.Count)
        .Where(row => Rows[row].Has(column, CellTraits.Merged) && NumberText.ParseEither(Rows[row][column]) is not (null or 0))
        .Select(row => new Fault(
            Place(row, column),
            $"the count {Rows[row][column]} is merged over several cells, and could be for each of them or for all together.",
            "Give each cell its own count.")));

    /// <summary>
    /// The rows that pass every filter. A value that is in no row is a fault, since it is most likely mistyped.
    /// </summary>
    public Table Where(params IReadOnlyList<RowFilter> filters)
    {
        List<Fault> faults = [];
        (int Column, Func<string, bool> Keeps)[] tests =
            [.. filters.Select(filter => (Column(filter.Column), filter.Test(Texts(Column(filter.Column)), File, faults)))];
        FaultList.ThrowIfAny(faults);
        return Keep(row => tests.All(test => test.Keeps(row[test.Column])));
    }

    /// <summary>The rows that pass a test, of which there must be one.</summary>
    public Table Keep(Func<TableRow, bool> test) => Rows.Where(test).ToList() is { Count: > 0 } kept
        ? new Table(File, Header, kept, Conventions)
        : throw new InputException(File, "the filters leave no rows.", "Loosen them.");

    /// <summary>The table with other cells in one column.</summary>
    public Table With(int column, string[] cells) => new(
        File,
        Header,
        [.. Rows.Zip(cells, (row, cell) => row with { Cells = [.. AllColumns.Select(at => at == column ? cell : row[at])] })],
        Conventions);

    /// <summary>The table without a first or last row that alone is labelled "Total", or the like.</summary>
    public Table WithoutTotals()
    {
        TableRow? totals = new[] { Rows[^1], Rows[0] }.FirstOrDefault(row =>
            Array.FindIndex(row.Cells, Names.IsTotal) is >= 0 and var column
            && Rows.Count(other => other[column] == row[column]) == 1);
        return totals is null || Rows.Count == 1 ? this : Keep(row => !ReferenceEquals(row, totals));
    }

    private Fault? ErrorAt(int row, int column) => !Rows[row].Has(column, CellTraits.Error) ? null
        : Rows[row][column] is ['=', ..] formula
            ? new(Place(row, column), $"the formula {formula} has no stored value.", "Open the workbook in Excel and save it.")
            : new(Place(row, column), $"the cell holds the error {Rows[row][column]}.", "Mend its formula, or clear the cell.");

    private double?[] ReadNumbers(int column, bool required)
    {
        double?[] values = new double?[Rows.Count];
        var faults = new List<Fault>();
        for (int row = 0; row < values.Length; row++)
        {
            int known = faults.Count;
            values[row] = Number(row, column, faults);
            if (required && values[row] is null && faults.Count == known)
            {
                string cause = Rows[row][column] is { Length: > 0 } text ? $"\"{text}\" is not a number." : "the cell is blank.";
                faults.Add(new Fault(Place(row, column), cause, "Give a number, or remove the row."));
            }
        }

        FaultList.ThrowIfAny(faults);
        return values;
    }
}
