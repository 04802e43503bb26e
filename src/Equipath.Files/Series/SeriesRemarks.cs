namespace Equipath.Files;

/// <summary>What was understood of the files, and what in them needs a look.</summary>
internal sealed class SeriesRemarks
{
    private const int MostListed = 20;

    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];
    private readonly OrderedDictionary<string, List<string>> _lists = [];

    public IEnumerable<string> Notes => _notes.Distinct();

    /// <summary>Every warning, with long lists cut short.</summary>
    public IEnumerable<string> Warnings =>
        _warnings.Distinct().Concat(_lists.SelectMany(list => Shorten(list.Key, [.. list.Value.Distinct()])));

    public void Note(string text) => _notes.Add(text);

    public void Warn(string text) => _warnings.Add(text);

    /// <summary>
    /// One of possibly many warnings about the same thing, which <paramref name="things"/> names in the plural.
    /// </summary>
    public void List(string things, string text)
    {
        _lists.TryAdd(things, []);
        _lists[things].Add(text);
    }

    private static string[] Shorten(string things, string[] lines) => lines.Length <= MostListed + 1
        ? lines
        : [.. lines[..MostListed], FormattableString.Invariant($"There are {lines.Length - MostListed:N0} more {things}.")];
}
