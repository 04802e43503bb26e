using System.Globalization;

namespace Equipath.Files;

/// <summary>Moves the library's faults, which name keys, to the file and line that the value came from.</summary>
internal static class FaultPlaces
{
    private const string InGroup = "group \"";

    /// <summary>All faults, once each: the scenario file's in order of line, and then those of its tables.</summary>
    public static IEnumerable<Fault> Gather(Reading reading, List<Fault> byKey)
    {
        IEnumerable<Fault> located = byKey
            .Select(fault => (Fault: fault, Place: Find(reading, fault.Place)))
            .Where(found => found.Place is not null)
            .GroupBy(found => string.Concat(found.Fault.Place.Where(letter => !char.IsAsciiDigit(letter))))
            .SelectMany(kind => FaultList.Shorten(kind
                .Select(found => found.Fault with { Place = found.Place! })
                .DistinctBy(fault => (fault.Place, fault.Cause.StartsWith(InGroup, StringComparison.Ordinal) ? fault.Cure : fault.Cause))));
        return reading.Faults.Concat(located).Distinct().OrderBy(fault => LineIn(reading.File, fault.Place));
    }

    public static Fault Locate(Reading reading, Fault fault) => fault with { Place = Find(reading, fault.Place) ?? reading.File };

    private static int LineIn(string file, string place) =>
        place.StartsWith(file + ":", StringComparison.Ordinal)
        && int.TryParse(place.AsSpan(file.Length + 1), CultureInfo.InvariantCulture, out int line) ? line : int.MaxValue;

    /// <summary>The place of a key such as <c>disease.changes[2].day</c>, or null if its fault is already reported.</summary>
    private static string? Find(Reading reading, string key)
    {
        if (reading.Places.TryGetValue(key, out string? place) || reading.Places.TryGetValue(key[..(key.LastIndexOf(']') + 1)], out place))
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
