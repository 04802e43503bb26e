namespace Equipath.Reports;

/// <summary>How the values of settings are written in a sentence.</summary>
internal static class SettingPhrases
{
    private const int MostListed = 6;

    public static string Listed(string[] items) => string.Join("; ", items.Take(MostListed))
        + (items.Length > MostListed ? $"; and {Numbers.Plain(items.Length - MostListed)} more." : ".");

    /// <summary>The shares that groups have, as one figure or a range; null if none has one.</summary>
    public static string? Range(IEnumerable<double?> shares) => Range(shares, Share);

    /// <summary>The same for any values.</summary>
    public static string? Range(IEnumerable<double?> values, Func<double, string> write)
    {
        double[] given = [.. values.OfType<double>()];
        return given.Length == 0 ? null
            : given.Min() == given.Max() ? write(given[0])
            : $"{write(given.Min())} to {write(given.Max())}";
    }

    public static string Share(double share) => Numbers.Amount(100 * share) + "%";

    public static string Days(double days) => Wording.Plural(Numbers.Round(days), "day");
}
