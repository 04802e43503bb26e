using System.Globalization;
using System.Text;

namespace Equipath.Files;

/// <summary>
/// The one rule for when two spellings may be the same name, code or class. It uses no Unicode tables of the operating system, so
/// it gives the same answer on a machine without ICU.
/// </summary>
internal static class Names
{
    /// <summary>Each word is a plain capital and then its accented forms.</summary>
    private const string Accented =
        "AÀÁÂÃÄÅĀĂĄǍẠẢẤẦẨẪẬẮẰẲẴẶ CÇĆĈĊČ DĎḌĐÐ EÈÉÊËĒĔĖĘĚẸẺẼẾỀỂỄỆ GĜĞĠĢ HĤḤĦ IÌÍÎÏĨĪĬĮİǏỈỊı JĴ KĶ LĹĻĽŁ NÑŃŅŇ "
        + "OÒÓÔÕÖŌŎŐƠǑỌỎỐỒỔỖỘỚỜỞỠỢØ RŔŖŘ SŚŜŞŠȘṢ TŢŤȚṬ UÙÚÛÜŨŪŬŮŰŲƯǓǕǗǙǛỤỦỨỪỬỮỰ WŴ YÝŶŸỲỴỶỸ ZŹŻŽẒ "
        + "ΑΆ ΕΈ ΗΉ ΙΊΐΪ ΟΌ ΥΎΫΰ ΩΏ ЕЁ ИЙ";

    /// <summary>
    /// What is left of a name without its letter case, accents, spaces, punctuation and leading zeros. Signs stay, so 65+ is not
    /// &lt;65; and figures stay apart, so 1-19 is not 11-9.
    /// </summary>
    public static string Key(string name)
    {
        string plain = PlainCapitals(name).Trim();
        if (plain.Split('.') is [var whole, var fraction] && IsDigits(whole) && fraction.AsSpan().Trim('0').IsEmpty)
        {
            // Programs that take a code for a number write 1011 as 1011.0.
            plain = whole;
        }

        var key = new StringBuilder(plain.Length);
        for (int at = 0; at < plain.Length; at++)
        {
            char letter = plain[at];
            bool followsDigit = key.Length > 0 && char.IsAsciiDigit(key[^1]);
            bool precedesDigit = at + 1 < plain.Length && char.IsAsciiDigit(plain[at + 1]);
            if (IsSeparator(letter) && followsDigit && precedesDigit)
            {
                key.Append(letter is '.' or ',' ? '.' : '-');
            }
            else if (letter == '0' && precedesDigit && !followsDigit && !(key.Length > 0 && key[^1] == '.'))
            {
                continue;
            }
            else if (!IsSeparator(letter) || (letter == '-' && (at == 0 || at == plain.Length - 1)))
            {
                key.Append(letter);
            }
        }

        return key.Length > 0 ? key.ToString() : name;
    }

    /// <summary>In capitals, without accents, and with the plain forms of dashes and of full-width letters.</summary>
    public static string PlainCapitals(string text)
    {
        string capitals = text.ToUpperInvariant();
        return Ascii.IsValid(capitals) ? capitals : string.Concat(Narrow(capitals).Select(letter => letter switch
        {
            >= '\u0300' and <= '\u036F' => "",
            'ß' => "SS",
            'Æ' => "AE",
            'Œ' => "OE",
            _ when letter > '~' && Accented.IndexOf(letter) is >= 0 and var at =>
                Accented[Accented.LastIndexOf(' ', at) + 1].ToString(),
            _ => letter.ToString(),
        }));
    }

    /// <summary>With ASCII in place of the full-width forms, dashes and spaces that look like it.</summary>
    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(letter => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
        (>= '‐' and <= '―') or '−' => '-',
        '\uFFE5' => '¥',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    }));

    /// <summary>Each label in the first of its spellings, so that Poor and poor are one class.</summary>
    public static string[] Unify(IEnumerable<string> labels)
    {
        var first = new Dictionary<string, string>();
        return [.. labels.Select(label => first.TryAdd(Key(label), label) ? label : first[Key(label)])];
    }

    /// <summary>Whether a label says that its row is the total of others.</summary>
    public static bool IsTotal(string label) => Key(label)
        is "TOTAL" or "TOTALS" or "GRANDTOTAL" or "SUBTOTAL" or "SUM" or "SUMME" or "GESAMT" or "INSGESAMT" or "TOTALE"
        or "TOTAAL";

    /// <summary>Whether a label says that its row is for everyone, where other rows are for some.</summary>
    public static bool IsEveryone(string label) =>
        IsTotal(label) || Key(label) is "ALL" or "ALLAGES" or "OVERALL" or "BOTH" or "BOTHSEXES" or "ALLE" or "TOUS" or "TODOS";

    private static bool IsDigits(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    private static bool IsSeparator(char letter) =>
        letter is not ('%' or '#' or '*')
        && (char.IsWhiteSpace(letter) || char.IsPunctuation(letter)
            || char.GetUnicodeCategory(letter) == UnicodeCategory.ModifierSymbol);
}
