namespace Equipath.Files;

/// <summary>
/// Finds things by name or code: exactly, else in another letter case, else by <see cref="Names.Key"/>. A name that fits two
/// things equally well finds neither.
/// </summary>
internal sealed class NameIndex<T>
    where T : class
{
    private readonly Dictionary<string, T?> _exact = [];
    private readonly Dictionary<string, T?> _anyCase = new(StringComparer.OrdinalIgnoreCase);
    private Dictionary<string, T?>? _byKey;

    /// <summary>Built on the first name that needs it, since most names match exactly.</summary>
    private Dictionary<string, T?> ByKey
    {
        get
        {
            if (_byKey is null)
            {
                _byKey = [];
                foreach ((string name, T? item) in _exact)
                {
                    Add(_byKey, Names.Key(TableRow.Clean(name)), item);
                }
            }

            return _byKey;
        }
    }

    public void Add(string? name, T item)
    {
        if (!string.IsNullOrEmpty(name))
        {
            Add(_exact, name, item);
            Add(_anyCase, TableRow.Clean(name), item);
            _byKey = null;
        }
    }

    public T? Find(string name) => FindClosely(name) ?? ByKey.GetValueOrDefault(Names.Key(TableRow.Clean(name)));

    /// <summary>Finds only a name that differs in nothing but its letter case.</summary>
    public T? FindClosely(string name) => _exact.GetValueOrDefault(name) ?? _anyCase.GetValueOrDefault(TableRow.Clean(name));

    /// <summary>A cure for a name that finds nothing.</summary>
    public string Suggest(string name) => ByKey.ContainsKey(Names.Key(TableRow.Clean(name)))
        ? "Several have that name or one like it, so spell it exactly or use their codes."
        : Spelling.Suggest(name, _exact.Keys);

    private static void Add(Dictionary<string, T?> index, string name, T? item) =>
        index[name] = index.TryGetValue(name, out T? other) && !Equals(item, other) ? null : item;
}

/// <summary>Matches plain labels.</summary>
internal static class NameIndex
{
    /// <summary>Finds each label as it is spelt here.</summary>
    public static NameIndex<string> Of(IEnumerable<string> labels)
    {
        var index = new NameIndex<string>();
        foreach (string label in labels)
        {
            index.Add(label, label);
        }

        return index;
    }

    /// <summary>
    /// The label that each name stands for, where it has one. A loose match does not count if another name has the same label:
    /// Ipirá and Ipira are two towns.
    /// </summary>
    public static Dictionary<string, string> Pair(IEnumerable<string> names, IEnumerable<string> labels)
    {
        NameIndex<string> index = Of(labels);
        return names.Distinct().GroupBy(index.Find).Where(claim => claim.Key is not null)
            .SelectMany(claim => claim
                .Where(name => claim.Count() == 1 || index.FindClosely(name) is not null)
                .Select(name => KeyValuePair.Create(name, claim.Key!)))
            .ToDictionary();
    }
}
