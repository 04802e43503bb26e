using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>
/// Finds the columns of a series: those that the user named, or else the ones that the file leaves no doubt about.
/// </summary>
internal static class SeriesColumns
{
    private const int RowsSampled = 200;

    /// <summary>The columns in a list with commas. A name that itself holds a comma is found first.</summary>
    public static int[] Named(Table table, string names) =>
        table.Find(names) is { } whole ? [whole] : [.. names.Split(',').Select(name => table.Column(name.Trim())).Distinct()];

    /// <summary>The columns whose names are dates, if there are several.</summary>
    public static int[] DatesInHeader(Table table)
    {
        int[] dates = [.. All(table).Where(column => DateColumn.IsDate(table.Columns[column]))];

        // Postcodes read as Excel's day numbers too, but then a column holds the dates.
        bool onlyDigits = dates.All(column => NumberText.IsNumber(table.Columns[column]));
        return dates.Length < 2 || (onlyDigits && DateCandidates(table).Except(dates).Any()) ? [] : dates;
    }

    public static int[] Date(Table table)
    {
        int[] candidates = [.. DateCandidates(table)];
        int[] varying = [.. candidates.Where(column => Varies(table, column))];
        candidates = varying.Length > 0 ? varying : candidates;
        int[] plain = [.. candidates.Where(column => Table.Fold(table.Columns[column]) is "DATE" or "END")];
        return candidates.Length == 1 ? candidates
            : plain.Length == 1 ? plain
            : candidates.Length == 0 && table.Find("year") is { } year && table.Find("month") is { } month
                && table.Find("day") is { } day
                ? [year, month, day]
            : throw new InputException(
                table.HeaderPlace,
                candidates.Length == 0 ? "no column holds dates." : "more than one column holds dates.",
                $"Name one with --date: {Spelling.List(Names(table, candidates.Length == 0 ? All(table) : candidates), "or")}.");
    }

    /// <summary>
    /// The column of words, with hardly any blanks, that tells most groups apart; failing that, a column of codes.
    /// </summary>
    public static int[] Group(Table table, IEnumerable<int> taken)
    {
        int[] labels = [.. All(table).Except(taken).Where(column => IsLabel(table, column))];
        int Promise(int column) =>
            !Varies(table, column) || IsNumeric(table, column) ? 0 : ColumnNames.Place().IsMatch(table.Columns[column]) ? 2 : 1;
        return
        [
            .. labels.Where(column => table.Rows.Count(row => row[column].Length == 0) <= table.Rows.Count / 10)
                .OrderByDescending(Promise)
                .ThenByDescending(column => table.Texts(column).Distinct().Count())
                .Take(1),
        ];
    }

    /// <summary>The columns of figures that the user asked for, each with the group that its name stands for.</summary>
    public static (int Column, string Group)[] Values(Table table, string asked, IEnumerable<int> taken)
    {
        if (table.Find(asked) is not null || !asked.AsSpan().ContainsAny('*', '?'))
        {
            return [.. Named(table, asked).Select(column => (column, table.Columns[column]))];
        }

        string wild = Regex.Replace(
            Regex.Escape(asked), @"(\\[*?])+", run => $"({run.Value.Replace(@"\*", ".*").Replace(@"\?", ".")})");
        var pattern = new Regex($"^{wild}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        (int, string)[] matches =
        [
            .. from column in All(table).Except(taken)
               let match = pattern.Match(table.Columns[column])
               where match.Success
               select (column, string.Join(' ', match.Groups.Values.Skip(1).Select(part => part.Value))),
        ];
        return matches.Length > 0
            ? matches
            : throw new InputException(
                table.HeaderPlace, $"no column matches \"{asked}\".", Spelling.Suggest(asked, table.Columns));
    }

    /// <summary>
    /// The columns that could hold counts: those named as such counts usually are, or else all that hold numbers.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="taken">The columns of dates and groups.</param>
    /// <param name="deaths">Whether deaths are wanted.</param>
    /// <param name="oneRowADate">Then no code can vary, and a column named "Kings County" holds counts.</param>
    public static int[] Counts(Table table, IEnumerable<int> taken, bool deaths = false, bool oneRowADate = false)
    {
        const int ManyColumns = 12;
        bool HoldsCounts(int column) => table.Columns[column].Length > 0
            && !ColumnNames.Attribute().IsMatch(table.Columns[column])
            && table.Rows.Any(row => row[column].Length > 0)
            && (!IsLabel(table, column) || (oneRowADate && IsNumeric(table, column) && Varies(table, column)));
        int[] numeric = [.. All(table).Except(taken).Where(HoldsCounts)];
        int[] named = Array.FindAll(numeric, column =>
            deaths ? ColumnNames.Deaths().IsMatch(table.Columns[column]) : ColumnNames.Count().IsMatch(table.Columns[column]));

        // Among many columns with a row a date, the plainly named one may be only the total of a column for each group.
        return named.Length > 0 && !(oneRowADate && numeric.Length > ManyColumns) ? named : numeric;
    }

    public static bool IsNumeric(Table table, int column) =>
        Mostly(table, column, text => NumberText.IsNumber(text.TrimStart('<', '>'))) ?? true;

    /// <summary>Whether a column holds words, or numbers that its name shows to be codes.</summary>
    public static bool IsLabel(Table table, int column) =>
        !IsNumeric(table, column) || ColumnNames.Code().IsMatch(table.Columns[column]);

    public static IEnumerable<int> All(Table table) => Enumerable.Range(0, table.Columns.Count);

    public static string[] Names(Table table, IEnumerable<int> columns) => [.. columns.Select(column => table.Columns[column])];

    private static bool Varies(Table table, int column) => table.Rows.Any(row => row[column] != table.Rows[0][column]);

    /// <summary>Plain numbers are dates only in the first column or in one whose name says so: counts look the same.</summary>
    private static IEnumerable<int> DateCandidates(Table table) => All(table).Where(column =>
        Mostly(table, column, DateColumn.IsDate) == true
        && (!IsNumeric(table, column)
            || ColumnNames.Date().IsMatch(table.Columns[column])
            || (column == 0 && !ColumnNames.Code().IsMatch(table.Columns[column]))));

    /// <summary>Whether most known cells pass a test, judged from a sample; null if there are none.</summary>
    private static bool? Mostly(Table table, int column, Func<string, bool> test)
    {
        string[] known = [.. table.Texts(column).Where(text => !NumberText.IsUnknown(text))];
        string[] sample = [.. known.Where((_, row) => row % (1 + known.Length / RowsSampled) == 0)];
        return sample.Length == 0 ? null : 2 * sample.Count(test) > sample.Length;
    }
}
