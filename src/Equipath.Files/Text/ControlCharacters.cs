using System.Globalization;
using System.Text;

namespace Equipath.Files;

/// <summary>Spells out, as <c>\u001b</c>, the characters that would move a cursor, break a line or reverse the text.</summary>
internal static class ControlCharacters
{
    private const int EscapeLength = 6;

    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var escaped = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            _ = IsControl(letter) ? escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}") : escaped.Append(letter);
        }

        return escaped.ToString();
    }

    /// <summary>Undoes <see cref="Escape"/>. Any other backslash stays as it is.</summary>
    public static string Unescape(string text)
    {
        if (!text.Contains(@"\u", StringComparison.Ordinal))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty;)
        {
            char? control = EscapedAtStart(rest);
            plain.Append(control ?? rest[0]);
            rest = rest[(control is null ? 1 : EscapeLength)..];
        }

        return plain.ToString();
    }

    private static char? EscapedAtStart(ReadOnlySpan<char> text) =>
        text is ['\\', 'u', _, _, _, _, ..]
        && ushort.TryParse(text[2..EscapeLength], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code)
        && IsControl((char)code)
            ? (char)code
            : null;

    private static bool IsControl(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
