using System.Globalization;

namespace Equipath.Studies;

/// <summary>Figures and lists as a warning words them.</summary>
internal static class Words
{
    private const int MostNamed = 4;

    public static string Amount(double value) => TradeOff.Round(value, 2).ToString("#,0.######", CultureInfo.InvariantCulture);

    public static string Percent(double share) => $"{Amount(100 * share)}%";

    public static string List(string[] names) => names.Length switch
    {
        1 => names[0],
        <= MostNamed => $"{string.Join(", ", names[..^1])} and {names[^1]}",
        _ => string.Join(", ", names[..(MostNamed - 1)])
            + string.Create(CultureInfo.InvariantCulture, $" and {names.Length - MostNamed + 1:N0} others"),
    };
}
