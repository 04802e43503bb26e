namespace Equipath.Reports;

/// <summary>The frame of who gains and who pays, and of the tables by group. The script fills them.</summary>
internal static class GroupsSection
{
    public static Section Create(Findings findings)
    {
        var warnings = findings.Policies.Select((policy, index) => Html.Join(findings.WarningsOn(policy)
            .Where(warning => warning.Kind == WarningKind.LevellingDown)
            .Select(warning => Html.Of($"<div data-policy=\"{index}\" hidden>{FirstScreen.Warning(warning)}</div>"))));
        return new Section(
            "groups",
            findings.HasOneGroup ? "Outcomes" : "Who gains",
            findings.HasOneGroup ? "Outcomes" : "Who gains and who pays",
            Html.Of($"""
                {warnings}
                <div id="gains">
                <div class="options screen-only"><label>Measure against <select id="baseline"></select></label></div>
                <div id="gains-chart"></div><div id="changes"></div>
                </div>
                <div id="class-outcomes"></div><div id="outcomes"></div>
                """));
    }
}
