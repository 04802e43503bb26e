using System.Collections.Immutable;
using System.Globalization;
using Equipath.Files;
using Equipath.Studies;

namespace Equipath.Cli;

/// <summary>
/// How to repeat a study: copies of its inputs under fixed names, and a command that uses them. The command is spelt from the
/// request, so it is the same wherever the inputs lay and however the work was divided.
/// </summary>
internal static class Recipe
{
    private const string ScenarioName = "scenario.toml";

    public static ImmutableArray<string> Arguments(StudyRequest request, bool parquet)
    {
        var options = request.Options;
        (string Flag, string? Value)[] given =
        [
            ("--policy", request.Policy),
            ("--eta", options.Etas.IsEmpty ? Text(options.Eta) : string.Join(',', options.Etas.Select(eta => Text(eta)))),
            ("--reduce-unfairness", Percent(options.ReduceUnfairness)),
            ("--extra-cost", Percent(options.ExtraCost)),
            .. options.Schedules.Select(schedule => ("--schedule", (string?)FileName(schedule))),
            ("--solver", options.Solver.ToString().ToLowerInvariant()),
            ("--runs", Text(options.Runs)),
            ("--samples", Text(options.Samples)),
            ("--seed", Text(options.Seed)),
        ];
        return
        [
            request.Kind.ToString().ToLowerInvariant(),
            ScenarioName,
            .. given.Where(option => option.Value is not null).SelectMany(option => (string[])[option.Flag, option.Value!]),
            .. options.Comparisons ? [] : (string[])["--no-comparisons"],
            .. parquet ? (string[])["--parquet"] : [],
        ];
    }

    /// <summary>Writes the files that the arguments name, where <paramref name="place"/> puts each name.</summary>
    public static void WriteInputs(StudySpec spec, Scenario scenario, Func<string, string> place)
    {
        AtomicFile.WriteText(place(ScenarioName), spec.Scenario);
        foreach (var schedule in spec.Request.Options.Schedules)
        {
            ScheduleWriter.Write(place(FileName(schedule)), schedule, scenario.Definition, everyStep: false);
        }
    }

    /// <summary>Schedules are named after their files, with a number where a name is taken.</summary>
    public static IEnumerable<string> ScheduleNames(IEnumerable<string> files)
    {
        var taken = new HashSet<string>(Study.PolicyNames, StringComparer.OrdinalIgnoreCase);
        foreach (string file in files)
        {
            string stem = string.Concat(Path.GetFileNameWithoutExtension(file).Where(letter => !char.IsControl(letter))).Trim();
            stem = stem.Length == 0 ? "schedule" : stem;
            yield return Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? stem : $"{stem}-{Text(number)}")
                .First(taken.Add);
        }
    }

    private static string FileName(Schedule schedule) => $"schedules/{schedule.Name}.csv";

    private static string? Text(IFormattable? value) => value?.ToString(null, CultureInfo.InvariantCulture);

    private static string? Percent(double? share) => share is { } value ? Text((double)((decimal)value * 100)) + "%" : null;
}
