namespace Equipath.Files;

/// <summary>
/// Sorts rows into classes that agree in something, such as their date. Counting classes answers what one column says of another:
/// if adding a column makes no more classes, it tells no rows apart.
/// </summary>
/// <param name="OfRow">The class of each row, numbered from 0 in order of first appearance.</param>
/// <param name="Count">The number of classes.</param>
internal sealed record RowClasses(int[] OfRow, int Count)
{
    public static RowClasses By<T>(IEnumerable<T> keys)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        int[] ofRow = [.. keys.Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])];
        return new RowClasses(ofRow, numbers.Count);
    }

    /// <summary>The classes of rows that agree both in this and in something else.</summary>
    public RowClasses And(RowClasses other) => By(OfRow.Zip(other.OfRow));

    /// <summary>Whether rows that agree in this always agree in the other too, as towns do in their region.</summary>
    public bool Determines(RowClasses other) => And(other).Count == Count;

    /// <summary>Whether these labels are identifiers of rows: hardly any of them comes back on a second date.</summary>
    public bool AreRowIds(RowClasses dates) => dates.Count > 1 && Count > dates.Count && And(dates).Count < 1.2 * Count;
}
