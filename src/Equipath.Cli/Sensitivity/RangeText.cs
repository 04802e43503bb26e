using Equipath.Sensitivity;

namespace Equipath.Cli;

/// <summary>Reads <c>KEY=LOW:HIGH</c>, or a key alone.</summary>
internal static class RangeText
{
    /// <exception cref="InputException">It is neither.</exception>
    public static GivenRange Parse(string text, string flag)
    {
        // A group's name may have an equals sign or a colon in it. A range has no equals sign.
        int equals = text.LastIndexOf('=');
        if (equals < 0)
        {
            return new(text);
        }

        string[] ends = text[(equals + 1)..].Split(':', StringSplitOptions.TrimEntries);
        bool areFactors = ends.All(end => end.EndsWith('x'));
        return Array.ConvertAll(ends, end => Number(areFactors ? end[..^1] : end)) is [{ } low, { } high]
            ? new(text[..equals], low, high, areFactors)
            : throw new InputException(
                flag,
                $"\"{text}\" has no range that can be read.",
                "Give two numbers of 0 or more, as value_of_life=5e5:3e6 or efficacy=60%:90%, or two factors, as r0=0.8x:1.2x.");
    }

    private static double? Number(string text) => text.EndsWith('%')
        ? Flags.ParseNumber(text[..^1], 0, double.MaxValue) / 100
        : Flags.ParseNumber(text.Replace("_", "", StringComparison.Ordinal), 0, double.MaxValue);
}
