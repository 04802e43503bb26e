namespace Equipath.Reports;

/// <summary>The first day's orders: by group, or with many groups by class or for those vaccinated fastest.</summary>
internal static class OrdersTable
{
    private const int Leaders = 5;

    public static Html Markup(Findings findings, Cast cast, PolicyResult policy)
    {
        var words = findings.Words;
        (Html Swatch, Outcome Outcome)[] rows = findings.ShowsClasses
            ? [.. policy.Classes.Select((band, index) => (Cast.ClassSwatch(index, policy.Classes.Length), band))]
            : [.. Listed(findings, policy).Select(group => (cast.Swatch(group.Name), group))];
        if (!findings.HasOneGroup)
        {
            rows = [.. rows, (Html.Empty, policy.Total with { Name = "Everyone" })];
        }

        string caption = $"Orders for {(findings.Definition.Start is null ? "the first day" : words.Day(0))}";
        var table = HtmlTable.Of(caption, rows, [
            new(findings.ShowsClasses ? "Class" : "Group", row => Html.Of($"{row.Swatch}{row.Outcome.Name}")),
            new("Doses", row => Numbers.Count(row.Outcome.Today.Doses), "a day"),
            new("Vaccinate", row => Rate(row.Outcome.Today.Vaccination, row.Outcome.Today.Doses), "of susceptible, a day"),
            new(words.LockdownIsolates ? "Isolate" : "Lockdown", row => Rate(row.Outcome.Today.Lockdown, 0),
                words.LockdownIsolates ? "of infected, a day" : "of full strictness")],
            row => !findings.HasOneGroup && row.Outcome == rows[^1].Outcome ? Html.Of($" class=\"total\"") : Html.Empty);
        string groups = Wording.Plural(policy.Groups.Length, "group");
        string shown = findings.ShowsClasses ? "" : $"These {Leaders} groups get the most doses for their size. ";
        return findings.HasManyGroups
            ? Html.Of($"{table}<p class=\"note\">{shown}<a href=\"#outcomes\">Orders for all {groups}</a></p>")
            : table;
    }

    private static IEnumerable<Outcome> Listed(Findings findings, PolicyResult policy) => findings.HasManyGroups
        ? policy.Groups.OrderByDescending(group => group.Today.Doses / group.Population).Take(Leaders)
        : policy.Groups;

    private static string Rate(double rate, double doses) =>
        Numbers.Percent(Math.Abs(rate) < OrdersAnswer.LeastRate && doses < 0.5 ? 0 : rate);
}
