using System.IO.Enumeration;

namespace Equipath.Files;

/// <summary>Keeps, or drops, the rows whose cell in a column is one of some values.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Values">
/// Compared without regard to case. <c>*</c> stands for any text and <c>?</c> for any one character.
/// </param>
/// <param name="Exclude">Whether the rows that match are the ones to drop.</param>
internal sealed record RowFilter(string Column, IReadOnlyList<string> Values, bool Exclude = false)
{
    /// <summary>
    /// Reads <c>COLUMN=A|B</c> or <c>COLUMN!=A|B</c>, as given to the option named by <paramref name="place"/>.
    /// </summary>
    public static RowFilter Parse(string text, string place)
    {
        if (text.Split('=', 2) is not [{ Length: > 0 } column, var values])
        {
            throw new InputException(
                place, $"\"{text}\" is not a filter.", "Write COLUMN=VALUE or COLUMN!=VALUE, with | between values.");
        }

        return new RowFilter(column.TrimEnd('!').Trim(), [.. values.Split('|').Select(TableRow.Clean)], column.EndsWith('!'));
    }

    /// <summary>The labels that a name or pattern stands for. One that fits none is matched as names are in a join.</summary>
    public static string[] Matching(string value, string[] labels) =>
        Array.FindAll(labels, label => Fits(value, label)) is [_, ..] matches ? matches
        : NameIndex.Of(labels).Find(value) is { } spelt ? [spelt]
        : [];

    /// <summary>The filter that keeps or drops one label, as <see cref="Parse"/> reads it.</summary>
    public static string Text(string column, string label, bool exclude = false) =>
        $"{column}{(exclude ? "!=" : "=")}{label.Replace('|', '?')}";

    /// <summary>Tells which cells of a column are kept. A value that is in none of them is added to the faults.</summary>
    public Func<string, bool> Test(string[] cells, string file, List<Fault> faults)
    {
        string[] labels = [.. cells.Distinct()];
        HashSet<string> matched = [];
        foreach (string value in Values)
        {
            string[] matches = Matching(value, labels);
            matched.UnionWith(matches);
            if (matches.Length == 0)
            {
                faults.Add(new Fault(file, $"no row has \"{value}\" in column \"{Column}\".", Spelling.Suggest(value, labels)));
            }
        }

        return cell => matched.Contains(cell) != Exclude;
    }

    private static bool Fits(string value, string label) =>
        value.Equals(label, StringComparison.OrdinalIgnoreCase) || value == "*"
            || FileSystemName.MatchesSimpleExpression(value, label);
}
