namespace Equipath.Files;

/// <summary>What was understood of the files, and what in them needs a look.</summary>
internal sealed class SeriesRemarks
{
    private const int MostListed = 20;

    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];
    private readonly OrderedDictionary<string, List<string>> lists = [];

    public IEnumerable<string> Notes => notes.Distinct();

    /// <summary>Every warning, with long lists cut short.</summary>
    public IEnumerable<string> Warnings =>
        warnings.Distinct().Concat(lists.SelectMany(list => Shorten(list.Key, [.. list.Value.Distinct()])));

    public void Note(string text) => notes.Add(text);

    public void Warn(string text) => warnings.Add(text);

    /// <summary>
    /// One of possibly many warnings about the same thing, which <paramref name="things"/> names in the plural.
    /// </summary>
    public void List(string things, string text)
    {
        lists.TryAdd(things, []);
        lists[things].Add(text);
    }

    private static string[] Shorten(string things, string[] lines) => lines.Length <= MostListed + 1
        ? lines
        : [.. lines[..MostListed], FormattableString.Invariant($"There are {lines.Length - MostListed:N0} more {things}.")];
}
