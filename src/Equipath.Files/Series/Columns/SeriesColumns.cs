using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>Tells what kind of thing each column of a series holds, and finds those that hold its dates.</summary>
internal static partial class SeriesColumns
{
    private const int RowsSampled = 200;

    /// <summary>The columns in a list with commas. A name that itself holds a comma is found first.</summary>
    public static int[] Named(Table table, string names) =>
        table.Find(names) is { } whole ? [whole] : [.. names.Split(',').Select(name => table.Column(name.Trim())).Distinct()];

    /// <summary>
    /// A column's name as a date. R puts an X before a name that starts with a digit, and dots for other signs.
    /// </summary>
    public static string HeaderDate(string name) => NameFromR().IsMatch(name) ? name[1..].Replace('.', '-') : name;

    /// <summary>The columns whose names are dates, if there are several.</summary>
    public static int[] DatesInHeader(Table table)
    {
        int[] dates = [.. table.AllColumns.Where(column => DateColumn.IsDate(HeaderDate(table.Columns[column])))];

        // Postcodes read as Excel's day numbers too, but then a column holds the dates.
        bool onlyDigits = dates.All(column => NumberText.IsNumber(HeaderDate(table.Columns[column])));
        return dates.Length < 2 || (onlyDigits && table.AllColumns.Except(dates).Any(column => HoldsDates(table, column)))
            ? []
            : dates;
    }

    /// <summary>The one column of dates, or the columns that together make a date.</summary>
    public static int[] Date(Table table, SeriesKind kind)
    {
        int[] candidates = [.. table.AllColumns.Where(column => HoldsDates(table, column))];
        int[] Narrowed(Func<int, bool> test) => candidates.Where(test).ToArray() is [_, ..] kept ? kept : candidates;
        bool IsNamed(int column, Regex name) => name.IsMatch(table.Columns[column]);
        candidates = Narrowed(column => !IsNamed(column, ColumnNames.Version()));
        candidates = Narrowed(column => Varies(table, column));
        candidates = Narrowed(column => Table.Fold(table.Columns[column]) is "DATE" or "END");

        // A list of cases can be counted by any of its dates.
        candidates = Narrowed(column => kind == SeriesKind.Cases || !IsNamed(column, ColumnNames.Reported()));
        if (candidates is [var only] && !IsNamed(only, ColumnNames.Version()))
        {
            return candidates;
        }

        return (candidates.Length <= 1 ? DateInParts(table) : null) ?? (candidates.Length == 1 ? candidates : null)
            ?? throw new InputException(
                table.HeaderPlace,
                candidates.Length == 0 ? "no column holds dates." : "more than one column holds dates.",
                candidates.Length == 0
                    ? $"Name one with {Field.Name(nameof(SeriesOptions.Date))}: {Spelling.List(table.Columns, "or")}."
                    : $"Give {Choices.Of(table.NamesOf(candidates), name => Field.Set(nameof(SeriesOptions.Date), name))}.");
    }

    /// <summary>Plain numbers are dates only in the first column or in one whose name says so: counts look the same.</summary>
    public static bool HoldsDates(Table table, int column) =>
        Mostly(Sample(table, column), DateColumn.IsDate) == true
        && (!Mostly(Sample(table, column), NumberText.IsNumber)!.Value
            || (ColumnNames.Date().IsMatch(table.Columns[column]) && !ColumnNames.Window().IsMatch(table.Columns[column]))
            || (column == 0 && !ColumnNames.Code().IsMatch(table.Columns[column])));

    /// <summary>
    /// Whether most of a column's cells are numbers or stand for one. A range such as 1-4 is a suppressed count if it is the only
    /// one, and else an age band.
    /// </summary>
    public static bool IsNumeric(Table table, int column)
    {
        string[] sample = Sample(table, column);
        bool hasOneRange = sample.Distinct().Count(text => AgeBand.Parse(text) is { } band && band.Last > band.First) == 1;
        bool hasErrors = table.Rows[0].Traits is not null && table.Rows.Any(row => row.Has(column, CellTraits.Error));
        bool StandsForNumber(string text) => NumberText.IsNumber(text.TrimStart('>')) || (hasErrors && text[0] is '#' or '=')
            || ((hasOneRange || text[0] is '<' or '≤') && CountText.Range(text, whole: true) is not null);
        return Mostly(sample, StandsForNumber) ?? true;
    }

    /// <summary>Whether a column holds words, or numbers that its name shows to be codes.</summary>
    public static bool IsLabel(Table table, int column) =>
        !IsNumeric(table, column) || ColumnNames.Code().IsMatch(table.Columns[column]);

    public static bool IsPlace(Table table, int column) =>
        ColumnNames.Group().IsMatch(table.Columns[column]) || ColumnNames.Place().IsMatch(table.Columns[column]);

    /// <summary>Whether a column may say when a figure was published: by its name, or because it holds dates.</summary>
    public static bool MayHoldVersions(Table table, int column) =>
        ColumnNames.Version().IsMatch(table.Columns[column]) || ColumnNames.Delay().IsMatch(table.Columns[column])
        || (HoldsDates(table, column) && !IsPlace(table, column)
            && (!IsNumeric(table, column) || ColumnNames.Reported().IsMatch(table.Columns[column])));

    public static bool Varies(Table table, int column) => table.Rows.Any(row => row[column] != table.Rows[0][column]);

    private static int[]? DateInParts(Table table)
    {
        int? Only(Regex name) =>
            table.AllColumns.Where(column => name.IsMatch(table.Columns[column]) && HoldsSmallNumbers(column))
                .ToArray() is [var only]
                ? only
                : null;
        bool HoldsSmallNumbers(int column) =>
            !ColumnNames.Window().IsMatch(table.Columns[column])
            && Mostly(Sample(table, column), text => NumberText.ParseEither(text.TrimStart('W', 'w')) < 10_000) == true;
        int? days = table.Find("day") ?? Only(ColumnNames.Day());
        return (Only(ColumnNames.Year()), table.Find("month"), days, Only(ColumnNames.Week())) switch
        {
            ({ } year, { } month, { } day, _) when table.Find("day") is not null => [year, month, day],
            ({ } year, _, null, { } week) => [year, week],
            ({ } year, { } month, null, null) => [year, month],
            _ => null,
        };
    }

    /// <summary>Some of the cells that are neither blank nor marked as unknown, from all over the column.</summary>
    private static string[] Sample(Table table, int column)
    {
        List<string> sample = [];
        int stride = 1 + table.Rows.Count / RowsSampled;
        for (int row = 0; row < table.Rows.Count; row++)
        {
            if (!CountText.IsUnknown(table.Rows[row][column]))
            {
                sample.Add(table.Rows[row][column]);
                row += stride - 1;
            }
        }

        return [.. sample];
    }

    private static bool? Mostly(string[] sample, Func<string, bool> test) =>
        sample.Length == 0 ? null : 2 * sample.Count(test) > sample.Length;

    [GeneratedRegex("^X[0-9]")]
    private static partial Regex NameFromR();
}
