using System.Globalization;

namespace Equipath.Files;

/// <summary>
/// Reads one number as people write it: with either decimal mark, thousands separators, a currency or a percent sign.
/// </summary>
internal static class NumberText
{
    private static readonly HashSet<string> Unknowns = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "NA", "N/A", "#N/A", "n.a.", "NaN", "null", "None", ".", "..", "...", ":", "-", "–", "—",
    };

    /// <summary>Whether a cell is blank or says that its value is not known.</summary>
    public static bool IsUnknown(string text) => text is not [>= '0' and <= '9', ..] && Unknowns.Contains(text);

    public static bool IsNumber(string text) => ParseEither(text) is not null;

    /// <summary>The value with a decimal point if it can have one, and else with a decimal comma.</summary>
    public static double? ParseEither(string text) => Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma);

    /// <summary>The finite value under one convention, or null. 5% is 0.05.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        if (uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out uint count))
        {
            return count;
        }

        ReadOnlySpan<char> rest = Names.Narrow(text);
        bool percent = rest.EndsWith('%');
        bool negative = rest.StartsWith('-');
        rest = rest[(negative || rest.StartsWith('+') ? 1 : 0)..^(percent ? 1 : 0)].Trim(" $€£¥");
        int exponent = 0;
        if (rest.IndexOfAny('e', 'E') is >= 0 and var e)
        {
            if (!int.TryParse(rest[(e + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
            {
                return null;
            }

            rest = rest[..e];
        }

        int split = rest.IndexOf(mark == DecimalMark.Point ? '.' : ',');
        ReadOnlySpan<char> whole = split < 0 ? rest : rest[..split];
        ReadOnlySpan<char> fraction = split < 0 ? [] : rest[(split + 1)..];
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        if (whole.IndexOfAnyExceptInRange('0', '9') is >= 0 and var at)
        {
            if (exponent != 0 || !IsGrouped(whole, whole[at]))
            {
                return null;
            }

            whole = whole.ToString().Replace(whole[at].ToString(), "", StringComparison.Ordinal);
        }

        // Moving the exponent, rather than dividing by 100, makes 1.1% exactly the double that 0.011 is.
        string plain = string.Create(CultureInfo.InvariantCulture, $"0{whole}.{fraction}e{exponent - (percent ? 2L : 0)}");
        double value = double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? negative ? -value : value : null;
    }

    /// <summary>Digits in threes, as in 1,234,567, or in the Indian manner, as in 12,34,567.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char separator)
    {
        string[] groups = whole.ToString().Split(separator);
        return separator is '.' or ',' or ' ' or '\'' or '’' or '_'
            && groups.All(group => group.All(char.IsAsciiDigit))
            && groups is [{ Length: >= 1 and <= 3 } and not ['0', ..], .. var middle, { Length: 3 }]
            && (middle.All(group => group.Length == 3) || (separator == ',' && middle.All(group => group.Length == 2)));
    }
}
