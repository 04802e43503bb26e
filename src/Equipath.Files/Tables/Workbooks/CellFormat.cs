using System.Globalization;
using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>What a number format says that a stored number is: a date, a percentage, or a code with leading zeros.</summary>
internal sealed partial class CellFormat
{
    /// <summary>The last day of the year 9999, counted from 1900.</summary>
    private const double LastSerial = 2_958_465;

    /// <summary>Older Macs count days from 1904.</summary>
    private const int DaysFrom1900To1904 = 1462;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly bool _isDate;
    private readonly bool _multipliesByHundred;
    private readonly bool _showsPercentSign;
    private readonly string? _zeros;

    /// <param name="code">A format as Excel's dialog shows it, such as <c>0.0 %</c>.</param>
    public CellFormat(string code)
    {
        string symbols = Literal().Replace(code, "").Split(';')[0].Trim();
        bool isTime = symbols.AsSpan().ContainsAny("hHsS");
        _isDate = symbols.AsSpan().ContainsAny("dDyY") || (!isTime && symbols.AsSpan().ContainsAny("mM"));
        _multipliesByHundred = symbols.Contains('%');
        _showsPercentSign = code.Split(';')[0].Contains('%');
        _zeros = symbols is ['0', '0', ..] && symbols.Trim('0').Length == 0 ? symbols : null;
    }

    /// <summary>The formats that a workbook refers to by number alone.</summary>
    public static CellFormat BuiltIn(int id) => new(id switch
    {
        9 or 10 or 67 or 68 => "0%",
        (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) or (>= 71 and <= 74) or 77 or 81 => "d-m-y",
        _ => "",
    });

    public static string IsoText(DateTime date) => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", Invariant);

    /// <summary>The cell with every digit of its number, and with the leading zeros or the percent sign that it shows.</summary>
    public SheetCell Cell(int row, int column, double number, bool countsFrom1904 = false)
    {
        double serial = number + (countsFrom1904 ? DaysFrom1900To1904 : 0);
        if (_isDate && number >= 1 && serial < LastSerial)
        {
            // Rounding to the second keeps a computed midnight from falling on the day before.
            return new SheetCell(row, column, IsoText(DateTime.FromOADate(0).AddSeconds(Math.Round(serial * 86_400))));
        }

        string plain = number.ToString(Invariant);
        string text = _multipliesByHundred ? TimesHundred(number, plain) + "%"
            : _showsPercentSign ? plain + "%"
            : _zeros is not null && double.IsInteger(number) ? number.ToString(_zeros, Invariant)
            : plain;
        return new SheetCell(row, column, text, CellTraits.Number);
    }

    /// <summary>Through decimal, 0.07 becomes 7 and not 7.000000000000001.</summary>
    private static string TimesHundred(double number, string plain) => Math.Abs(number) is > 1e-9 and < 1e9
        ? (100 * decimal.Parse(plain, NumberStyles.Float, Invariant)).ToString("G29", Invariant)
        : (100 * number).ToString(Invariant);

    /// <summary>Quoted and escaped text, padding, colours, conditions, and the names of the general format.</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[[^\]]*\]|General|Standard
        """, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Literal();
}
