using System.Globalization;

namespace Equipath.Cli.Tests;

/// <summary>Runs <c>tidy</c>, and reads what it printed.</summary>
internal static class Tidied
{
    /// <summary>One of the awkward inputs, such as <c>series/hxl.csv</c>.</summary>
    public static string Input(string name) => Repository.File("tests/inputs/" + name);

    /// <param name="path">The file.</param>
    /// <param name="options">The kind and then any options, with spaces between them.</param>
    public static Outcome Tidy(string path, string options) =>
        Tool.RunInCulture("de-DE", ["tidy", path, "--kind", .. options.TrimEnd().Split(' ')]);

    /// <summary>The cells of each row below the header.</summary>
    public static string[][] Rows(this Outcome outcome) =>
        [.. outcome.Succeeded().Out.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(','))];

    /// <summary>Each group and its counts in order of date, as in <c>A 1 2|B 3 ?</c>.</summary>
    public static string Counts(this Outcome outcome) => string.Join('|', outcome.Rows().GroupBy(row => row[0])
        .Select(group => string.Join(' ', group.Select(row => row[3] == "" ? "?" : row[3]).Prepend(group.Key))));

    /// <summary>The first day of the first figure and the last day of the last.</summary>
    public static string Span(this Outcome outcome) => $"{outcome.Rows()[0][1]} {outcome.Rows()[^1][2]}";

    public static double Sum(this Outcome outcome) =>
        outcome.Rows().Sum(row => double.Parse(row[3], CultureInfo.InvariantCulture));
}
