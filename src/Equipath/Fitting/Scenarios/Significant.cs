using System.Globalization;

namespace Equipath.Fitting;

/// <summary>Cuts a number to some significant digits, so that a scenario reads well and claims no false precision.</summary>
internal static class Significant
{
    public static double Round(double value, int digits) =>
        double.Parse(value.ToString("E" + (digits - 1), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A share as a percentage of up to two digits.</summary>
    public static string Percent(double share) =>
        Round(100 * share, 2).ToString("0.#########", CultureInfo.InvariantCulture) + "%";
}
