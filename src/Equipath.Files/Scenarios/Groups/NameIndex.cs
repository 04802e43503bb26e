namespace Equipath.Files;

/// <summary>
/// Finds things by name or code: exactly, or else in another letter case. A name that two things share finds neither.
/// </summary>
internal sealed class NameIndex<T>
    where T : class
{
    private readonly Dictionary<string, T?> exact = [];
    private readonly Dictionary<string, T?> loose = new(StringComparer.OrdinalIgnoreCase);

    public void Add(string? name, T item)
    {
        if (!string.IsNullOrEmpty(name))
        {
            Add(exact, name, item);
            Add(loose, TableRow.Clean(name), item);
        }
    }

    public T? Find(string name) => exact.GetValueOrDefault(name) ?? loose.GetValueOrDefault(TableRow.Clean(name));

    /// <summary>A cure for a name that finds nothing.</summary>
    public string Suggest(string name) =>
        loose.ContainsKey(TableRow.Clean(name)) ? "Several have that name, so use their codes."
        : exact.Keys.FirstOrDefault(known => known.TrimStart('0') == name.TrimStart('0')) is { } padded
            ? $"Did you mean \"{padded}\"? Leading zeros count, and spreadsheets drop them unless the column is text."
            : Spelling.Suggest(name, exact.Keys);

    private static void Add(Dictionary<string, T?> index, string name, T item) =>
        index[name] = index.TryGetValue(name, out T? other) && !item.Equals(other) ? null : item;
}

/// <summary>Makes indexes of plain labels.</summary>
internal static class NameIndex
{
    /// <summary>Finds each label as it is spelt here.</summary>
    public static NameIndex<string> Of(string[] labels)
    {
        var index = new NameIndex<string>();
        Array.ForEach(labels, label => index.Add(label, label));
        return index;
    }
}
