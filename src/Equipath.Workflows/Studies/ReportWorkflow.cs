using Equipath.Files;

namespace Equipath.Workflows;

/// <summary>Rebuilds the report in a study's folder from its stored result.</summary>
internal static class ReportWorkflow
{
    /// <returns>The path of the report.</returns>
    public static string Run(string path, MessageSink messages, CancellationToken cancellation)
    {
        var stored = StoredResult.Read(path);
        Scenario scenario = ScenarioFile.Parse(stored.Scenario, Path.Combine(path, StoredResult.FileName)).Scenario;

        // A copy of the folder may lack the hidden subfolder that marks it as ours.
        Directory.CreateDirectory(Path.Combine(path, OutputFolder.WorkName));
        using var folder = OutputFolder.Claim(path, StudyFiles.Kind);
        new StudyFiles(folder, cancellation).StageReport(scenario, stored);
        messages.WarnAll(folder.Commit(keep: _ => true));
        return Path.Combine(path, StudyFiles.ReportName);
    }
}
