using System.Globalization;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/> of a study's runs, counted from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MostShards = 100_000;

    /// <summary>All the runs.</summary>
    public static Shard Whole => new(1, 1);

    /// <summary>Reads <c>K/N</c>; null for anything else.</summary>
    public static Shard? Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && index >= 1 && index <= count && count <= MostShards ? new(index, count) : null;

    /// <summary>Ascending numbers as Slurm writes them: <c>1-3,7</c>.</summary>
    public static string Ranges(IEnumerable<int> indices) => string.Join(',', indices
        .Select((index, place) => (Index: index, Offset: index - place))
        .GroupBy(entry => entry.Offset, entry => entry.Index)
        .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")));

    public override string ToString() => Invariant($"{Index}/{Count}");
}
