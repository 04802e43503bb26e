using System.Globalization;

namespace Equipath.Files;

/// <summary>Moves the library's faults, which name keys, to the file and line that the value came from.</summary>
internal static class FaultPlaces
{
    /// <summary>All faults, once each: the scenario file's in order of line, and then those of its tables.</summary>
    public static IEnumerable<Fault> Gather(ReadContext context, List<Fault> byKey)
    {
        IEnumerable<Fault> located = byKey
            .GroupBy(fault => string.Concat(fault.Place.Where(letter => !char.IsAsciiDigit(letter))))
            .SelectMany(ofOneKey => FaultList.Shorten(ofOneKey
                .Select(fault => Find(context, fault.Place) is { } place ? fault with { Place = place } : null)
                .OfType<Fault>()
                .DistinctBy(fault => (fault.Place, WithoutGroupName(fault)))));
        return context.Faults.Concat(located).Distinct().OrderBy(fault => LineIn(context.File, fault.Place));
    }

    public static Fault Locate(ReadContext context, Fault fault) =>
        fault with { Place = Find(context, fault.Place) ?? context.File };

    /// <summary>A bad default is a fault in every group that takes it. This is the same for all of those faults.</summary>
    private static string WithoutGroupName(Fault fault) =>
        fault.Cause.StartsWith("group ", StringComparison.Ordinal) ? fault.Cure : fault.Cause;

    private static int LineIn(string file, string place) =>
        place.StartsWith(file + ":", StringComparison.Ordinal)
        && int.TryParse(place.AsSpan(file.Length + 1), CultureInfo.InvariantCulture, out int line) ? line : int.MaxValue;

    /// <summary>The place of a key such as <c>disease.changes[2].day</c>, or null if its fault is already reported.</summary>
    private static string? Find(ReadContext context, string key)
    {
        string item = key[..(key.LastIndexOf(']') + 1)];
        if (context.Places.TryGetValue(key, out string? place) || context.Places.TryGetValue(item, out place))
        {
            return place;
        }

        string[] path = key.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        if (path is ["group", var index, var field])
        {
            return context.Groups[int.Parse(index, CultureInfo.InvariantCulture)].PlaceOf(field);
        }

        // A fault in a step that was left out is shown on the line of days.
        TomlNode node = key == "step" && context.Root["step"] is null ? context.Root.Table("days") : context.Root;
        foreach (string part in path)
        {
            if (node[part] is not { } child)
            {
                break;
            }

            node = child;
            if (node.IsBad)
            {
                return null;
            }
        }

        return context.Place(node);
    }
}
