using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>Rebuilds a report from stored results.</summary>
internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> _results = Flags.Path("DIR", "The output folder of a frontier, plan, evaluate or merge.");

    public ReportCommand()
        : base("report", "Rebuild report.html from stored results, without running anything again.",
            "equipath report results/city-frontier") => Add(_results);

    public override void Run(Invocation call)
    {
        string path = call.Get(_results);
        var stored = StoredResult.Read(path);
        var scenario = ScenarioFile.Parse(stored.Scenario, Path.Combine(path, StoredResult.FileName)).Scenario;

        // The folder is ours even if a copy of it left out what is hidden.
        Directory.CreateDirectory(Path.Combine(path, OutputFolder.WorkName));
        using var folder = OutputFolder.Claim(path, ResultFolder.Kind);
        ResultFolder.StageReport(folder, scenario, stored);
        foreach (string warning in folder.Commit(keep: _ => true))
        {
            call.Terminal.Warn(warning);
        }

        call.Terminal.Line($"Report: {Path.Combine(path, ResultFolder.ReportName)}");
    }
}
