namespace Equipath.Files;

/// <summary>Writes the settings between which a refusal asks the user to choose.</summary>
internal static class Choices
{
    private const int MostListed = 8;

    /// <summary>A setting for each of some names, joined by "or", and cut short when there are many.</summary>
    public static string Of(IReadOnlyCollection<string> names, Func<string, string> setting) =>
        string.Join(" or ", names.Take(MostListed).Select(setting)) + (names.Count > MostListed ? ", and so on" : "");

    /// <summary>The setting that keeps only the rows with a label.</summary>
    public static string Keep(string column, string label) =>
        Field.Set(nameof(SeriesOptions.Filters), RowFilter.Text(column, label));

    /// <summary>The setting that drops the rows with any of some labels.</summary>
    public static string Drop(string column, params IEnumerable<string> labels) => Field.Set(
        nameof(SeriesOptions.Filters), $"{column}!={string.Join('|', labels.Select(label => label.Replace('|', '?')))}");

    /// <summary>The setting that adds up all rows of a group and date, whatever speaks against it.</summary>
    public static string Sum => Field.Set(nameof(SeriesOptions.Repeats), RepeatRule.Sum);

    public static string Last => Field.Set(nameof(SeriesOptions.Repeats), RepeatRule.Last);

    public static string Group(string columns) => Field.Set(nameof(SeriesOptions.Group), columns);

    public static string Kind(SeriesKind kind) => Field.Set(nameof(SeriesOptions.Kind), kind);

    public static string Period(CountPeriod period) => Field.Set(nameof(SeriesOptions.Period), period);
}
