namespace Equipath.Reports;

/// <summary>The frame of the paper's figures: infected, deceased and orders over time. The script draws them.</summary>
internal static class CourseSection
{
    public static Section Create(StudyView study)
    {
        var lines = study.ShowsClasses ? Html.Of($"""
            <label>Lines
            <select id="lines"><option value="classes">Classes</option><option value="groups">Groups</option></select></label>
            """) : Html.Empty;
        var view = study.HasManyGroups ? Html.Of($"""
            {lines}
            <label id="highlight-field">Highlight
            <select id="highlight"><option value="">No other group</option></select></label>
            """) : Html.Empty;
        return new Section("course", "Over time", "The epidemic and the orders over time", Html.Of($"""
            <h3>Everyone together</h3>
            <div id="totals-chart"></div>
            <h3>{(study.HasOneGroup ? "Policy by policy" : "Group by group")}</h3>
            <div class="options screen-only">{view}
            <label id="every-field"><input id="every" type="checkbox"> Show every policy</label>
            <label id="shared-field"><input id="shared" type="checkbox" checked> Same scale in each panel</label></div>
            <div id="course-charts"></div>
            """));
    }
}
