using System.Globalization;
using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>Ages in whole years, both ends included. An open band ends at infinity.</summary>
internal sealed partial record AgeBand(double First, double Last)
{
    private const int OldestAge = 130;

    /// <summary>Reads 7, 7.0, 0-4, 0 to 4 years, [0,5), under 5, 75+ and 75 and over. Null for any other text.</summary>
    public static AgeBand? Parse(string label)
    {
        // Most names have no digit, and building the pattern takes longer than reading a small scenario.
        if (!label.Any(char.IsAsciiDigit))
        {
            return null;
        }

        Match match = Pattern().Match(label.Trim());
        double Age(string part) => double.Parse(match.Groups[part].Value, CultureInfo.InvariantCulture);
        bool Has(string part) => match.Groups[part].Success;
        AgeBand? band = !match.Success ? null
            : Has("under") ? new(0, Age("first") - 1)
            : Has("last") ? new(Age("first"), Age("last") - (Has("open") ? 1 : 0))
            : new(Age("first"), Has("over") ? double.PositiveInfinity : Age("first"));
        return band is { First: <= OldestAge } && band.Last >= band.First ? band : null;
    }

    /// <summary>The bands that begin at the given ages, the last of them open.</summary>
    public static AgeBand[] From(double[] starts) =>
        [.. starts.Zip(starts.Skip(1).Append(double.PositiveInfinity), (first, next) => new AgeBand(first, next - 1))];

    /// <summary>
    /// The first two labels whose ages overlap, or else have a gap between them. Labels that are not ages are passed over. There
    /// are none unless some label is a range, since single numbers may be codes.
    /// </summary>
    public static (string Younger, string Older, bool Overlap)? FindMisfit(IEnumerable<string> labels)
    {
        (string Label, AgeBand Band)[] bands =
        [
            .. from label in labels.Distinct()
               let band = Parse(label)
               where band is not null
               orderby band.First, band.Last
               select (label, band),
        ];
        double[] steps = [.. bands.Zip(bands.Skip(1), (younger, older) => older.Band.First - younger.Band.Last)];

        // Some tables write 0-10, 10-20, 20-30 for bands that stop short of their second age, and 0-65, 65+ is common too.
        int overlap = Array.FindIndex(steps, step => step < 0);
        overlap = overlap >= 0 ? overlap : Enumerable.Range(0, steps.Length).FirstOrDefault(
            index => steps[index] == 0 && bands[index].Band.First == bands[index + 1].Band.First, -1);
        int at = overlap >= 0 ? overlap : Array.FindIndex(steps, step => step > 1);
        return at >= 0 && bands.Any(entry => entry.Band.Last > entry.Band.First)
            ? (bands[at].Label, bands[at + 1].Label, overlap >= 0)
            : null;
    }

    /// <summary>Of two labels that overlap, the one to do without: all ages if either is that, and else the older.</summary>
    public static string Surplus(string younger, string older) =>
        Parse(younger) is { First: 0, Last: double.PositiveInfinity } ? younger : older;

    public bool Contains(AgeBand other) => First <= other.First && other.Last <= Last;

    public override string ToString() => FormattableString.Invariant(
        double.IsInfinity(Last) ? $"{First}+" : First == Last ? $"{First}" : (FormattableString)$"{First}-{Last}");

    [GeneratedRegex(
        @"^(?:ages?[ _]*|\[|(?<under><|under) *)?(?<first>[0-9]{1,3})(?:[.,]0+)?"
            + @"(?: *(?:[-–_,]|to) *(?<last>[0-9]{1,3})(?<open>\))?\]?)?"
            + @"(?: *(?:years?|yrs?|y))?(?<over> *(?:\+|plus|(?:and|or) (?:over|older))|, *inf\))?(?: *years?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
