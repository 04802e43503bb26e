namespace Equipath.Reports;

/// <summary>The frame of who gains and who pays, and of the tables by group. The script fills them.</summary>
internal static class GroupsSection
{
    private static readonly Html Italics =
        Html.Of($"<p class=\"note\">A change in italics is within its 95% margin of none.</p>");

    public static Section Create(StudyView study)
    {
        var warnings = study.Policies.Select((policy, index) => Html.Of($"""
            <div data-policy="{index}" hidden>{FirstScreen.Warnings(
                study.WarningsOn(policy).Where(warning => warning.Kind == WarningKind.LevellingDown))}</div>
            """));
        return new Section(
            "groups",
            study.HasOneGroup ? "Outcomes" : "Who gains",
            study.HasOneGroup ? "Outcomes" : "Who gains and who pays",
            Html.Of($"""
                {warnings}
                <div id="gains">
                <div class="options screen-only"><label>Measure against <select id="baseline"></select></label></div>
                <div id="gains-chart"></div><div id="changes"></div>
                {(study.Headline.Runs > 1 ? Italics : Html.Empty)}
                </div>
                <div id="class-outcomes"></div><div id="outcomes"></div>
                """));
    }
}
