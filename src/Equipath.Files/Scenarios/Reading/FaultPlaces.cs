using System.Globalization;

namespace Equipath.Files;

/// <summary>Moves the library's faults, which name keys, to the file and line that the value came from.</summary>
internal static class FaultPlaces
{
    /// <summary>All faults, once each: the scenario file's in order of line, and then those of its tables.</summary>
    public static IEnumerable<Fault> Gather(Reading reading, List<Fault> byKey)
    {
        IEnumerable<Fault> located = byKey
            .GroupBy(fault => string.Concat(fault.Place.Where(letter => !char.IsAsciiDigit(letter))))
            .SelectMany(ofOneKey => FaultList.Shorten(ofOneKey
                .Select(fault => Find(reading, fault.Place) is { } place ? fault with { Place = place } : null)
                .OfType<Fault>()
                .DistinctBy(fault => (fault.Place, Gist(fault)))));
        return reading.Faults.Concat(located).Distinct().OrderBy(fault => LineIn(reading.File, fault.Place));
    }

    public static Fault Locate(Reading reading, Fault fault) =>
        fault with { Place = Find(reading, fault.Place) ?? reading.File };

    /// <summary>One bad default is a fault in every group that takes it, and those differ only in the group's name.</summary>
    private static string Gist(Fault fault) =>
        fault.Cause.StartsWith("group ", StringComparison.Ordinal) ? fault.Cure : fault.Cause;

    private static int LineIn(string file, string place) =>
        place.StartsWith(file + ":", StringComparison.Ordinal)
        && int.TryParse(place.AsSpan(file.Length + 1), CultureInfo.InvariantCulture, out int line) ? line : int.MaxValue;

    /// <summary>The place of a key such as <c>disease.changes[2].day</c>, or null if its fault is already reported.</summary>
    private static string? Find(Reading reading, string key)
    {
        string item = key[..(key.LastIndexOf(']') + 1)];
        if (reading.Places.TryGetValue(key, out string? place) || reading.Places.TryGetValue(item, out place))
        {
            return place;
        }

        string[] path = key.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        if (path is ["group", var index, var field])
        {
            return reading.Groups[int.Parse(index, CultureInfo.InvariantCulture)].PlaceOf(field);
        }

        // The step is often left out, and then belongs beside the horizon.
        TomlNode node = key == "step" && reading.Root["step"] is null ? reading.Root.Table("days") : reading.Root;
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

        return reading.Place(node);
    }
}
