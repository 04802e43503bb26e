using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>Finds the columns of a series: those that the user named, or else the ones that the file leaves no doubt about.</summary>
internal static partial class SeriesColumns
{
    private const int RowsSampled = 200;

    private static readonly string[] CountNames =
        ["CASES", "NEWCASES", "TOTALCASES", "CUMULATIVECASES", "CASECOUNT", "CONFIRMED", "COUNT", "VALUE"];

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
        int[] varying = [.. candidates.Where(column => table.Rows.Any(row => row[column] != table.Rows[0][column]))];
        candidates = varying.Length > 0 ? varying : candidates;
        int[] plain = [.. candidates.Where(column => Table.Fold(table.Columns[column]) is "DATE" or "END")];
        return candidates.Length == 1 ? candidates
            : plain.Length == 1 ? plain
            : candidates.Length == 0 && table.Find("year") is { } year && table.Find("month") is { } month && table.Find("day") is { } day
                ? [year, month, day]
            : throw new InputException(
                table.HeaderPlace,
                candidates.Length == 0 ? "no column holds dates." : "more than one column holds dates.",
                $"Name one with --date: {Spelling.List(Names(table, candidates.Length == 0 ? All(table) : candidates), "or")}.");
    }

    /// <summary>The column of words, without blanks, that tells most groups apart; failing that, a column of codes.</summary>
    public static int[] Group(Table table, IEnumerable<int> taken)
    {
        int[] labels = [.. All(table).Except(taken).Where(column => IsLabel(table, column))];
        int[] filled = [.. labels.Where(column => table.Rows.Count(row => row[column].Length == 0) <= table.Rows.Count / 10)];
        return
        [
            .. filled.Select(column => (Column: column, Names: table.Texts(column).Distinct().Count()))
                .OrderByDescending(label => label.Names > 1 && PlaceName().IsMatch(table.Columns[label.Column]) && !IsNumeric(table, label.Column))
                .ThenByDescending(label => label.Names > 1 && !IsNumeric(table, label.Column))
                .ThenByDescending(label => label.Names)
                .Take(1)
                .Select(label => label.Column),
        ];
    }

    /// <summary>The columns of figures that the user asked for, each with the group that its name stands for.</summary>
    public static (int Column, string Group)[] Values(Table table, string asked, IEnumerable<int> taken)
    {
        if (table.Find(asked) is not null || !asked.AsSpan().ContainsAny('*', '?'))
        {
            return [.. Named(table, asked).Select(column => (column, table.Columns[column]))];
        }

        string wild = Regex.Replace(Regex.Escape(asked), @"(\\[*?])+", run => $"({run.Value.Replace(@"\*", ".*").Replace(@"\?", ".")})");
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
            : throw new InputException(table.HeaderPlace, $"no column matches \"{asked}\".", Spelling.Suggest(asked, table.Columns));
    }

    /// <summary>The columns that could hold counts: the one named as counts usually are, or else all that hold numbers.</summary>
    public static int[] Counts(Table table, IEnumerable<int> taken)
    {
        int[] numeric = [.. All(table).Except(taken).Where(column => table.Columns[column].Length > 0 && !IsLabel(table, column)
            && !Attribute().IsMatch(table.Columns[column]) && table.Rows.Any(row => row[column].Length > 0))];
        int[] named = [.. numeric.Where(column => CountNames.Contains(Table.Fold(table.Columns[column])))];
        return named.Length > 0 && (numeric.Length <= 12 || Table.Fold(table.Columns[named[0]]) != "CASECOUNT") ? named : numeric;
    }

    /// <summary>Whether a column holds words, or numbers that its name shows to be codes.</summary>
    public static bool IsLabel(Table table, int column) => !IsNumeric(table, column) || Code().IsMatch(table.Columns[column]);

    public static bool NamesDeaths(string name) => Deaths().IsMatch(name);

    public static bool NamesStart(string name) => Start().IsMatch(name);

    public static IEnumerable<int> All(Table table) => Enumerable.Range(0, table.Columns.Count);

    public static string[] Names(Table table, IEnumerable<int> columns) => [.. columns.Select(column => table.Columns[column])];

    private static bool IsNumeric(Table table, int column) => Mostly(table, column, text => NumberText.IsNumber(text.TrimStart('<', '>'))) ?? true;

    /// <summary>Plain numbers are dates only in the first column or in one whose name says so: counts look the same.</summary>
    private static IEnumerable<int> DateCandidates(Table table) => All(table).Where(column =>
        Mostly(table, column, text => DateColumn.IsDate(text) || Regex.IsMatch(text, "^20[0-9]{2}-[0-5][0-9]$")) == true
        && (!IsNumeric(table, column) || DateName().IsMatch(table.Columns[column]) || (column == 0 && !Code().IsMatch(table.Columns[column]))));

    /// <summary>Whether most known cells pass a test, judged from a sample; null if there are none.</summary>
    private static bool? Mostly(Table table, int column, Func<string, bool> test)
    {
        string[] known = [.. table.Texts(column).Where(text => !NumberText.IsUnknown(text))];
        string[] sample = [.. known.Where((_, row) => row % (1 + known.Length / RowsSampled) == 0)];
        return sample.Length == 0 ? null : 2 * sample.Count(test) > sample.Length;
    }

    [GeneratedRegex("dat[aeu]|day|week|time|woche|^tag$|fecha|jour|giorno", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateName();

    [GeneratedRegex(@"(^|[\W_])(?i:u?id|geoid|fips|zip|(mod)?zcta|plz|ags|age|sex|group|region|district|area|county|state|ward|quintile|decile)$|(?i:code|codice)|[a-z]I[dD]$|^Id[A-Z]")]
    private static partial Regex Code();

    [GeneratedRegex("^(group|region|area|place|location)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlaceName();

    [GeneratedRegex("^(day|week|month|year|lat|lon|long_?|latitude|longitude|index|pop|unnamed.*)$|^pop(ulation|data)|income", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Attribute();

    [GeneratedRegex("death|dead|died|deceas|fatal|todes|verstorb|deced|d[eé]c[eè]s|muert|fallec|[oó]bito", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Deaths();

    [GeneratedRegex("start|begin|commenc|^week.?of$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Start();
}
