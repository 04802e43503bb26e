namespace Equipath.Reports;

/// <summary>The report of a study. The same results always give the same bytes.</summary>
internal static class ReportPage
{
    private static readonly string[] Styles = ["controls", "first-screen", "side-by-side", "sections"];

    public static void Write(TextWriter writer, Scenario scenario, StudyResult result, string command, string version)
    {
        var findings = new Findings(scenario, ClassOrder.Apply(result, scenario.Definition));
        var cast = new Cast(findings);
        new Page
        {
            Title = findings.Definition.Name,
            Subtitle = Scope(findings),
            Opening = FirstScreen.Markup(findings, cast),
            Sections =
            [
                CourseSection.Create(findings),
                GroupsSection.Create(findings),
                PoliciesSection.Create(findings),
                .. findings.HasOneGroup ? (Section[])[] : [MeasuresSection.Create(findings)],
                AssumptionsSection.Create(findings),
                LimitsSection.Create(findings),
                DiagnosticsSection.Create(findings, command, version),
            ],
            Data = ReportData.Create(findings, cast),
            Script = "Study/Script/main.js",
            Styles = [.. Styles.Select(name => $"Study/Styles/{name}.css")],
        }.Write(writer);
    }

    private static string Scope(Findings findings)
    {
        var definition = findings.Definition;
        string people = $"{Numbers.Count(findings.Headline.Total.Population)} people";
        string groups = findings.HasOneGroup ? "" : $" in {Wording.Plural(definition.Groups.Length, "group")}";
        string from = definition.Start is null ? "" : $" from {findings.Words.Day(0)}";
        return $"{people}{groups}, over {findings.Words.Period}{from}";
    }
}
