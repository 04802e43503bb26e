using System.Text.RegularExpressions;

namespace Equipath.Files;

/// <summary>A count, or the range that it lies in if the publisher suppressed it.</summary>
internal readonly record struct CountRange(double Least, double Most)
{
    public CountRange(double count)
        : this(count, count)
    {
    }

    public bool IsExact => Least == Most;

    public static CountRange operator +(CountRange a, CountRange b) => new(a.Least + b.Least, a.Most + b.Most);

    /// <summary>Unknown if any of the counts is.</summary>
    public static CountRange? Sum(IEnumerable<CountRange?> counts) =>
        counts.Aggregate((CountRange?)default(CountRange), (sum, count) => sum + count);
}

/// <summary>Reads what publishers write in place of a count that is small enough to identify someone.</summary>
internal static partial class CountText
{
    private static readonly HashSet<string> Marks = new(StringComparer.OrdinalIgnoreCase)
    {
        "*", "**", "***", "[c]", "[s]", "(s)", "suppressed", "supp", "redacted", "masked", "n.p.",
    };

    /// <summary>Whether a cell says that its count was suppressed, without saying how small it is.</summary>
    public static bool IsMark(string text) => text is not [>= '0' and <= '9', ..] && Marks.Contains(text);

    public static bool IsUnknown(string text) => NumberText.IsUnknown(text) || IsMark(text);

    /// <summary>The range of <c>&lt;15</c>, <c>≤4</c> or <c>1-4</c>; null for any other text.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="whole">Whether it is a number of people, so that below 15 is at most 14.</param>
    public static CountRange? Range(string text, bool whole)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9') || Pattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        double least = NumberText.ParseEither(match.Groups["least"].Value) ?? 0;
        double? most = NumberText.ParseEither(match.Groups["most"].Value);
        most = whole && match.Groups["below"].Success && most is { } limit ? Math.Ceiling(limit) - 1 : most;
        return most >= least ? new CountRange(least, most.Value) : null;
    }

    [GeneratedRegex(
        @"^\[?(?:<=|≤|(?<below><|(?:less|fewer) than|under)|(?<least>[0-9]{1,3}) ?(?:[-–]|to)) ?"
        + @"(?<most>[0-9]{1,3}(?:[.,][0-9]{1,2})?)\]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
