using System.Collections.Immutable;
using System.Globalization;
using Equipath.Studies;
using Equipath.Workflows;

namespace Equipath.Cli;

/// <summary>
/// The command that repeats a study from the copies of its inputs in its output folder. It is made from the request, not from
/// what was typed, so it is the same wherever the inputs lay and however the work was divided.
/// </summary>
internal static class RepeatCommand
{
    public static ImmutableArray<string> Arguments(StudyRequest request, bool parquet)
    {
        var options = request.Options;
        (string Flag, string? Value)[] given =
        [
            ("--policy", request.Policy),
            ("--eta", options.Etas.IsEmpty ? Text(options.Eta) : string.Join(',', options.Etas.Select(eta => Text(eta)))),
            ("--reduce-unfairness", Percent(options.ReduceUnfairness)),
            ("--extra-cost", Percent(options.ExtraCost)),
            .. options.Schedules.Select(schedule => ("--schedule", (string?)StudyFiles.ScheduleName(schedule))),
            ("--solver", options.Solver.ToString().ToLowerInvariant()),
            ("--runs", Text(options.Runs)),
            ("--samples", Text(options.Samples)),
            ("--seed", Text(options.Seed)),
        ];
        return
        [
            request.Kind.ToString().ToLowerInvariant(),
            StudyFiles.ScenarioName,
            .. given.Where(option => option.Value is not null).SelectMany(option => (string[])[option.Flag, option.Value!]),
            .. options.Comparisons ? [] : (string[])["--no-comparisons"],
            .. parquet ? (string[])["--parquet"] : [],
        ];
    }

    private static string? Text(IFormattable? value) => value?.ToString(null, CultureInfo.InvariantCulture);

    private static string? Percent(double? share) => share is { } value ? Text((double)((decimal)value * 100)) + "%" : null;
}
