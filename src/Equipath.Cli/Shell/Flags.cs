using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Equipath.Cli;

/// <summary>Options whose values read the same in every locale. One that is not given is null.</summary>
internal static class Flags
{
    public static Argument<string> Path(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result => RefuseNonValues(result, name));
        return argument;
    }

    public static Argument<string[]> Paths(string name, string description)
    {
        var argument = new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore };
        argument.Validators.Add(result => RefuseNonValues(result, name));
        return argument;
    }

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Excel() =>
        Switch("--excel", "Start CSV with a byte-order mark, so that Excel opens it with accents intact.");

    public static Option<string?> Text(string name, string valueName, string description) =>
        Custom(name, valueName, description, "a value", text => text.Length == 0 || IsOption(text) ? null : text);

    /// <summary>An option that may be given several times. When it is not given, the array is empty.</summary>
    public static Option<string[]> Texts(string name, string valueName, string description)
    {
        var option = new Option<string[]>(name) { Description = description, HelpName = valueName };
        option.Validators.Add(result => RefuseNonValues(result, name));
        return option;
    }

    public static Option<string?> Choice(string name, string description, params string[] choices) =>
        Custom(name, string.Join('|', choices), description, "one of " + string.Join(", ", choices),
            text => Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)));

    public static Option<int?> Integer(string name, string description, int least, int most = int.MaxValue) =>
        Custom<int?>(name, "N", description, $"a whole number {Range(least, most == int.MaxValue ? double.MaxValue : most)}",
            text => int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
                && value >= least && value <= most ? value : null);

    public static Option<double?> Number(string name, string description, double least = 0, double most = double.MaxValue) =>
        Custom(name, "X", description, $"a number {Range(least, most)}, with a point for decimals",
            text => ParseNumber(text, least, most));

    /// <summary>A share written as <c>50%</c> or <c>0.5</c>.</summary>
    public static Option<double?> Share(string name, string description, double most = 1) =>
        Custom(name, "PERCENT", description, $"a percentage {Range(0, 100 * most)} with its sign, such as 25%",
            text => text.EndsWith('%') ? ParseNumber(text[..^1], 0, 100 * most) / 100 : ParseNumber(text, 0, Math.Min(most, 1)));

    public static Option<DateOnly?> Date(string name, string description) =>
        Custom<DateOnly?>(name, "DATE", description, "a date such as 2020-12-14",
            text => DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                ? date : null);

    /// <summary>An option with a parser of its own, which gives null for text that is not <paramref name="expected"/>.</summary>
    public static Option<T> Custom<T>(
        string name, string valueName, string description, string expected, Func<string, T> parse) =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                {
                    result.AddError($"{name}: \"{text}\" will not do. Give {expected}.");
                }

                return value;
            },
        };

    public static double? ParseNumber(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= least && value <= most
            ? value + 0.0 // Turns -0 into 0.
            : null;

    private static string Range(double least, double most) => most >= double.MaxValue
        ? string.Create(CultureInfo.InvariantCulture, $"of {least} or more")
        : string.Create(CultureInfo.InvariantCulture, $"from {least} to {most}");

    private static bool IsOption(string text) => text.StartsWith("--", StringComparison.Ordinal);

    // The parser takes any word for a value, even a misspelt option.
    private static void RefuseNonValues(SymbolResult result, string name)
    {
        foreach (var token in result.Tokens)
        {
            if (token.Value.Length == 0 || IsOption(token.Value))
            {
                result.AddError($"{name}: \"{token.Value}\" will not do. Give a value, and check the spelling of the options.");
            }
        }
    }
}
