using System.CommandLine;
using System.Text.Json;
using Equipath.Files;
using Equipath.Reports;
using Equipath.Studies;

namespace Equipath.Cli;

/// <summary>Turns a study's finished runs into the files of its output folder, and the summary on the terminal.</summary>
internal sealed class ResultFolder(OutputFolder folder, Invocation call)
{
    public const string Kind = "study";
    public const string ReportName = "report.html";

    /// <summary>Whether to print <c>summary.json</c> in place of the tables.</summary>
    public required bool Json { get; init; }

    /// <summary>Files that the command read, which are not removed as stale if they lie in the folder.</summary>
    public required IReadOnlyList<string> Inputs { get; init; }

    public static Option<bool> JsonFlag() => Flags.Switch("--json", "Print the summary as JSON, and nothing else.");

    public static void PrintJson<T>(Terminal terminal, T value) =>
        terminal.Out.WriteLine(JsonSerializer.Serialize(value, StoredJson.Options));

    public static void StageReport(OutputFolder folder, Scenario scenario, StoredResult stored) => AtomicFile.WriteText(
        folder.Stage(ReportName), page => ReportPage.Write(page, scenario, stored.Result, stored.Command, stored.Version));

    /// <param name="work">All the runs.</param>
    /// <param name="rows">Their own results, which are read only if the study keeps them.</param>
    public void Publish(PartWork work, IEnumerable<RunRow> rows)
    {
        var result = call.Terminal.WithStages(progress =>
        {
            progress.Report(new("Writing the results", 0, 0, null));
            return Stage(work, rows);
        });
        call.Cancellation.ThrowIfCancellationRequested();
        var inputs = Inputs.Select(Path.GetFullPath).ToHashSet();
        var setAside = folder.Commit(keep: inputs.Contains);
        PartFiles.Clear(folder.Location, work.Part.Study.Id, keep: Inputs);

        var terminal = call.Terminal;
        if (Json)
        {
            terminal.Out.Write(File.ReadAllText(Path.Combine(folder.Location, SummaryJson.FileName)));
        }
        else
        {
            new StudyPrinter(terminal, work.Scenario, result).Print();
        }

        foreach (string warning in StudyPrinter.Warnings(result).Concat(setAside))
        {
            terminal.Warn(warning);
        }

        if (!Json)
        {
            terminal.Line($"Report: {Path.Combine(folder.Location, ReportName)}");
        }
    }

    private StudyResult Stage(PartWork work, IEnumerable<RunRow> rows)
    {
        var (spec, definition) = (work.Part.Study, work.Scenario.Definition);
        var result = work.Runner.Summarise(work.Tally);
        var stored = new StoredResult(
            StoredJson.Format, spec.Version, spec.Id, ShellWords.Join(["equipath", .. spec.Arguments]), spec.Scenario, result);

        Recipe.WriteInputs(spec, work.Scenario, Place);
        stored.Write(Place(StoredResult.FileName));
        ResultTables.WriteSummary(Place("summary.csv"), result);
        ResultTables.WriteGroups(Place("groups.csv"), result);
        ResultTables.WritePaths(Place("paths.csv"), result, definition.Start);
        if (result.Policies[0].Schedule is { } schedule)
        {
            ScheduleWriter.Write(Place("schedule.csv"), schedule, definition, everyStep: true);
        }

        if (spec.Parquet)
        {
            RunTables.WriteRuns(Place("runs.parquet"), rows);
            RunTables.WriteGroups(Place("runs-by-group.parquet"), rows, definition);
        }

        StageReport(folder, work.Scenario, stored);

        // Last, so that a script that waits for it finds the rest in place.
        SummaryJson.Write(Place(SummaryJson.FileName), stored, definition);
        return result;
    }

    private string Place(string name)
    {
        call.Cancellation.ThrowIfCancellationRequested();
        return folder.Stage(name);
    }
}
