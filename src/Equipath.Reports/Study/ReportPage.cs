using System.Text.Json.Nodes;

namespace Equipath.Reports;

/// <summary>The report of a study. The same results always give the same bytes.</summary>
internal static class ReportPage
{
    public static void Write(TextWriter writer, Scenario scenario, StudyResult result, string command, string version) => new Page
    {
        Title = scenario.Definition.Name,
        Subtitle = $"Equipath {version}",
        Opening = HtmlTable.Of("Policies", result.Policies, [
            new("Policy", policy => policy.Title),
            new("Deaths", policy => Numbers.Count(policy.Total.Deaths.Mean))]),
        Sections = [new("reproduce", "Reproduce", "How to reproduce this report", Html.Of($"<pre>{command}</pre>"))],
        Data = new JsonObject(),
        Script = "Shell/dom.js",
    }.Write(writer);
}
