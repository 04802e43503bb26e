using System.Globalization;
using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>The names of a table's columns.</summary>
/// <param name="Line">The line that the table starts on.</param>
/// <param name="Names">As the file spells them. One may be empty.</param>
/// <param name="Levels">For a header in two rows, each column's upper and lower heading, which its name joins.</param>
internal sealed partial record TableHeader(int Line, string[] Names, (string Upper, string Lower)[]? Levels = null)
{
    /// <summary>The number of rows that show whether a column holds numbers.</summary>
    private const int RowsSampled = 20;

    /// <summary>Names the columns 1, 2, 3 and so on.</summary>
    public static TableHeader Numbered(List<TableRow> rows) => new(
        rows[0].Line,
        [.. Enumerable.Range(1, rows.Max(row => row.Extent)).Select(number => number.ToString(CultureInfo.InvariantCulture))]);

    /// <summary>Reads the header from the top of a table, and removes its rows.</summary>
    /// <param name="rows">The table, from the row that was taken for its header.</param>
    /// <param name="above">The row just above that, which may be the upper half of the header.</param>
    public static TableHeader Take(List<TableRow> rows, TableRow? above)
    {
        TableRow first = rows[0];
        int width = rows.Max(row => row.Extent);
        rows.RemoveAt(0);
        if (rows.Count > 1 && IsHxlTags(rows[0]))
        {
            rows.RemoveAt(0);
        }

        string[] names = [.. Enumerable.Range(0, width).Select(column => first[column])];
        TableHeader? joined = null;
        if (rows.Count > 1 && IsLowerHalf(rows, names))
        {
            joined = Join(first, rows[0], width);
            rows.RemoveRange(0, joined is null ? 0 : 1);
        }
        else if (above is { Filled: > 1 } && HasRepeats(names))
        {
            joined = Join(above, first, width);
        }

        TableHeader header = joined ?? new TableHeader(first.Line, names);
        if (joined is not null && rows.Count > 1 && rows[0] is { Extent: 1 } index && header.Names[0].Length == 0)
        {
            // Pandas puts the name of the first column on a third row.
            header.Names[0] = index[0];
            rows.RemoveAt(0);
        }

        return header;
    }

    /// <summary>Humanitarian data has a row of tags such as <c>#adm2+name</c> under its header.</summary>
    private static bool IsHxlTags(TableRow row) =>
        row.Cells.All(cell => cell.Length == 0 || (cell[0] == '#' && HxlTag().IsMatch(cell)));

    private static bool HasRepeats(string[] names) =>
        names.Where(name => name.Length > 0).CountBy(name => name).Any(name => name.Value > 1);

    /// <summary>A row of words over columns of numbers, where the row above does not tell those columns apart.</summary>
    private static bool IsLowerHalf(List<TableRow> rows, string[] upper)
    {
        if (rows[0].Cells.Any(NumberText.IsNumber))
        {
            return false;
        }

        string[] overNumbers =
        [
            .. upper.Where((_, column) => !NumberText.IsUnknown(rows[0][column]) && !rows[0].Has(column, CellTraits.Error)
                && rows.Skip(1).Take(RowsSampled).Any(row => NumberText.IsNumber(row[column]))),
        ];
        return overNumbers.Length > 1 && (overNumbers.Contains("") || HasRepeats(overNumbers));
    }

    /// <summary>
    /// The two rows as one header, if that tells all columns apart. An upper heading also covers the blanks to its right.
    /// </summary>
    private static TableHeader? Join(TableRow upper, TableRow lower, int width)
    {
        var levels = new (string Upper, string Lower)[width];
        for (int column = 0; column < width; column++)
        {
            bool continues = column > 0 && upper[column].Length == 0 && lower[column].Length > 0 && lower[column - 1].Length > 0;
            string heading = continues ? levels[column - 1].Upper : upper[column];
            levels[column] = (heading, lower[column] == heading ? "" : lower[column]);
        }

        string[] names = Array.ConvertAll(levels, level => $"{level.Upper} {level.Lower}".Trim());
        return HasRepeats(names) ? null : new TableHeader(upper.Line, names, levels);
    }

    [GeneratedRegex(@"^#[A-Za-z]\w*( *\+\w+)*$")]
    private static partial Regex HxlTag();
}
