using System.Globalization;
using System.Text.Json.Nodes;

namespace Equipath.Reports;

/// <summary>Rounds numbers to what their errors support, and writes them the same way under every system locale.</summary>
internal static class Numbers
{
    /// <summary>What stands in for a figure that does not exist.</summary>
    public const string Missing = "–";

    private static readonly (double Size, string? Name)[] Scales = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")];

    /// <summary>Rounds at the leading digit of half the margin of error, to one digit at least.</summary>
    public static double Round(double value, double margin = 0, int digits = 3)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value;
        }

        string format = "E" + (LeadingPlace(value) - LastPlace(value, margin, digits)).ToString(CultureInfo.InvariantCulture);
        return double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>The margin of error to print beside a rounded value. It is never finer than the value's last digit.</summary>
    public static double RoundMargin(double value, double margin, int digits = 3) =>
        Round(margin > 0 && value != 0 ? Math.Max(margin, Math.Pow(10, LastPlace(value, margin, digits))) : margin, margin, 2);

    /// <summary>The power of ten of the last digit that <see cref="Round"/> keeps.</summary>
    public static int LastPlace(double value, double margin, int digits) => value == 0 ? 0 : Math.Clamp(
        margin > 0 && double.IsFinite(margin) ? LeadingPlace(margin / 2) : int.MinValue,
        LeadingPlace(value) - digits + 1,
        LeadingPlace(value));

    /// <summary>The largest named number, from a million up, that the value reaches; else 1, with no name.</summary>
    public static (double Size, string? Name) Scale(double value) =>
        Scales.FirstOrDefault(scale => Math.Abs(value) >= scale.Size && double.IsFinite(value), (1, null));

    /// <summary>As in a sentence: 0.042, 41,500 or 1.25 million.</summary>
    public static string Amount(double value, double margin = 0)
    {
        double rounded = Round(value, margin);
        var (size, name) = Scale(rounded);
        return name is null ? Plain(rounded) : $"{Plain(rounded / size)}\u00a0{name}";
    }

    /// <summary>An amount of people or doses, which come whole.</summary>
    public static string Count(double value, double margin = 0) => Amount(Math.Round(value), margin);

    /// <summary>A share as a percentage, to two digits. It reads 100% only when it is.</summary>
    public static string Percent(double share, double margin = 0)
    {
        double size = Math.Abs(share);
        return !double.IsFinite(share) ? Missing
            : size is > 0 and < 0.00001 ? "under 0.001%"
            : share is >= 0.995 and < 1 - 1e-9 ? "over 99%"
            : Plain(Round(100 * share, size < 0.1 ? 100 * margin : 0, size < 1 ? 2 : 3)) + "%";
    }

    /// <summary>The number as it is, with thousands separated and a true minus sign.</summary>
    public static string Plain(double value)
    {
        if (!double.IsFinite(value))
        {
            return Missing;
        }

        double size = Math.Abs(value);
        string digits = size.ToString(size is > 0 and < 1e-6 ? "0.##e0" : "#,0.#########", CultureInfo.InvariantCulture);
        return value < 0 ? "−" + digits : digits;
    }

    /// <summary>A date as 14 December 2020.</summary>
    public static string Date(DateOnly date) => date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>Values for a page's script, cut to the digits that a chart can use. What is not finite becomes null.</summary>
    public static JsonArray Series(IEnumerable<double> values, int digits = 4) =>
        [.. values.Select(value => Json(value, digits))];

    /// <inheritdoc cref="Series"/>
    public static JsonNode? Json(double value, int digits = 4) =>
        double.IsFinite(value) ? JsonValue.Create(Round(value, 0, digits) + 0.0) : null;

    private static int LeadingPlace(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));
}
