using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>How publishers usually name their columns. A name is only a hint, for when the user gives none.</summary>
internal static partial class ColumnNames
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    [GeneratedRegex("dat[aeu]|day|week|time|woche|^tag$|fecha|jour|giorno", AnyCase)]
    public static partial Regex Date();

    /// <summary>Dates that start their periods.</summary>
    [GeneratedRegex("start|begin|commenc|^week.?of$", AnyCase)]
    public static partial Regex Start();

    [GeneratedRegex("^(group|region|area|place|location|name|country|state|province|county|district|city)$", AnyCase)]
    public static partial Regex Place();

    /// <summary>Numbers that are labels.</summary>
    [GeneratedRegex(@"(^|[\W_])(?i:u?id|geoid|fips|zip|(mod)?zcta|plz|ags|age|sex|group|region|district|area|county|state|ward"
        + "|quintile|decile)$|(?i:code|codice)|[a-z]I[dD]$|^Id[A-Z]")]
    public static partial Regex Code();

    /// <summary>Numbers that describe a row and count nothing over time.</summary>
    [GeneratedRegex(
        "^(day|week|month|year|lat(itude)?|long?_?|longitude|index|pop|unnamed.*)$|^pop(ulation|data)|income", AnyCase)]
    public static partial Regex Attribute();

    [GeneratedRegex("^((new|total|cumulative)[ _]?)?cases$|^(case[ _]?)?count$|^confirmed$|^value$", AnyCase)]
    public static partial Regex Count();

    [GeneratedRegex("death|dead|died|deceas|fatal|todes|verstorb|deced|d[eé]c[eè]s|muert|fallec|[oó]bito", AnyCase)]
    public static partial Regex Deaths();

    [GeneratedRegex("^(total_?)?pop($|[^a-z]|ulation|data)|^einwohner|^popolazione", AnyCase)]
    public static partial Regex Population();

    [GeneratedRegex("^((median|mean|household)[ _]?)*income[ _0-9]*$", AnyCase)]
    public static partial Regex Income();
}
