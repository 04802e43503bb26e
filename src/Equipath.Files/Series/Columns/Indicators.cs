using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>
/// Recognises labels that name different things, like cases and tests, which are neither groups nor parts of one.
/// </summary>
internal static partial class Indicators
{
    private const int MostLabels = 100;

    /// <summary>Among more names than this, one such as Death Valley is more likely a place.</summary>
    private const int MostMixed = 6;

    /// <summary>Whether at least half of the labels name an indicator, and they do not all name the same one.</summary>
    public static bool Differ(IEnumerable<string> cells)
    {
        string[] labels = [.. cells.Distinct().Take(MostLabels)];
        string[] indicators = [.. labels.Select(Of).Where(indicator => indicator.Length > 0)];
        return 2 * indicators.Length >= labels.Length && indicators.Distinct().Count() > 1;
    }

    /// <summary>Whether names of columns do not all speak of the same indicator, or else all of none.</summary>
    public static bool AreMixed(string[] names) =>
        names.Length <= MostMixed ? names.Select(Of).Distinct().Count() > 1 : Differ(names);

    /// <summary>The indicators that a label mentions, so that "new cases" and "cumulative cases" differ.</summary>
    private static string Of(string label) => string.Join(' ', Word().Matches(label)
        .Select(word => word.Groups.Values.Skip(1).First(group => group.Success).Name).Distinct().Order());

    [GeneratedRegex(
        "(?<![a-z])(?:(?<cases>cases?|confirmed|infections?|positives?)|(?<deaths>deaths?|deceased|fatalities)"
        + "|(?<tests>tests|tested)|(?<hospital>hospitali[sz][a-z]+|hosp|admissions)|(?<intensive>icu)|(?<recovered>recover[a-z]+)"
        + "|(?<doses>doses|vaccinations)|(?<rate>rate|ratio|share|percent|percentage|pct|incidence|avg|average)"
        + "|(?<count>count|number)|(?<cumulative>cumulative|cum)|(?<daily>daily)|(?<weekly>weekly)"
        + "|(?<provisional>provisional|preliminary|initial)|(?<final>final|revised|corrected)"
        + "|(?<observed>observed|actual)|(?<forecast>forecast|predicted|nowcast))(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Word();
}
