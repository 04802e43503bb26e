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

    public static bool Matches(string value, string cell) =>
        value.Equals(cell, StringComparison.OrdinalIgnoreCase) || value == "*"
            || FileSystemName.MatchesSimpleExpression(value, cell);

    public bool Keeps(string cell) => Values.Any(value => Matches(value, cell)) != Exclude;
}
