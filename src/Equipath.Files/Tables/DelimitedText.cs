using nietras.SeparatedValues;

namespace Equipath.Files;

/// <summary>Splits text into rows of cells, at whichever separator it was saved with.</summary>
internal static class DelimitedText
{
    private const int SampledLines = 300;

    public static (List<TableRow> Rows, char Separator) Read(string text, string file)
    {
        string[] lines = text.Split('\n');
        char? declared = BlankPreamble(lines);
        char separator = declared ?? DetectSeparator(lines);
        if (separator == ' ')
        {
            return ([.. lines.Select((line, index) => new TableRow(index + 1, Words(line)))], separator);
        }

        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        var rows = new List<TableRow>();
        int number = 1;
        try
        {
            using SepReader reader = options.FromText(string.Join('\n', lines));
            foreach (SepReader.Row row in reader)
            {
                string[] cells = new string[row.ColCount];
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = Unquote(row[column].ToString(), separator) ?? throw OpenQuote(file, number);
                }

                rows.Add(new TableRow(number, cells));
                number += row.Span.Count('\n') + 1;
            }
        }
        catch (NotSupportedException)
        {
            // Sep gives up on a row of millions of characters, which is what an open quote makes of a large file.
            throw OpenQuote(file, number);
        }

        return (rows, separator);
    }

    private static InputException OpenQuote(string file, int line) => new(
        FormattableString.Invariant($"{file}:{line}"),
        "a quotation mark is not closed.",
        "Put the whole cell in quotation marks, and double those inside it.");

    /// <summary>
    /// Blanks comments, code fences and Excel's <c>sep=</c> line, keeping line numbers. Returns what that line says.
    /// </summary>
    private static char? BlankPreamble(string[] lines)
    {
        char? declared = null;
        for (int index = 0; index < lines.Length; index++)
        {
            string line = lines[index].Trim(' ', '"');
            if (line.Length > 4 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
                && line[4] is ',' or ';' or '\t' or '|')
            {
                declared = line[4];
            }
            else if (line is not ("" or "#" or ['`', '`', '`', ..]) && !IsComment(lines, index))
            {
                break;
            }

            lines[index] = "";
        }

        int last = Array.FindLastIndex(lines, line => line.Length > 0);
        if (last >= 0 && lines[last] == "```")
        {
            lines[last] = "";
        }

        return declared;
    }

    /// <summary>A header may start with "# of cases", so a line that is split like the next one is no comment.</summary>
    private static bool IsComment(string[] lines, int index) =>
        lines[index] is ['#', ' ' or '#', ..]
        && (index + 1 == lines.Length || lines[index + 1].StartsWith('#')
            || !"\t;,".Any(mark =>
                lines[index].AsSpan().Count(mark) is > 0 and var count && count == lines[index + 1].AsSpan().Count(mark)));

    /// <summary>
    /// The separator that splits the longest run of lines evenly. A comma loses ties, since numbers hold commas too.
    /// </summary>
    private static char DetectSeparator(string[] lines)
    {
        string[] sample = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(SampledLines)];
        string[] unquoted = string.Concat(string.Join('\n', sample).Split('"').Where((_, part) => part % 2 == 0)).Split('\n');
        char best = "\t;|,".MaxBy(separator => LongestEvenRun(unquoted, separator));
        bool spacedNumbers = sample.Length > 1
            && sample.All(line => Words(line) is { Length: > 1 } words && words.All(NumberText.IsNumber));
        return LongestEvenRun(unquoted, best) > 0 ? best : spacedNumbers ? ' ' : ',';
    }

    private static int LongestEvenRun(string[] lines, char separator)
    {
        int longest = 0;
        int run = 0;
        int previous = 0;
        foreach (string line in lines)
        {
            int count = line.AsSpan().Count(separator);
            run = count == 0 ? 0 : count == previous ? run + 1 : 1;
            longest = Math.Max(longest, run);
            previous = count;
        }

        return longest;
    }

    private static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The text of a cell, or null if a stray quotation mark made it swallow its neighbours.</summary>
    private static string? Unquote(string raw, char separator)
    {
        string cell = raw.Trim();
        if (cell is ['"', .., '"'] or ['=', '"', .., '"'])
        {
            string inner = cell[(cell[0] == '=' ? 2 : 1)..^1];
            if (inner.Contains('\n') && inner.Replace("\"\"", "", StringComparison.Ordinal).Contains('"'))
            {
                return null;
            }

            cell = inner.Replace("\"\"", "\"", StringComparison.Ordinal);
        }
        else if (cell.Contains('"') && (raw.Contains('\n') || cell.Contains(separator)))
        {
            return null;
        }

        return CsvCell.Unguard(TableRow.Clean(cell));
    }
}
