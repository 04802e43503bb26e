using Equipath.Sensitivity;
using static Equipath.Reports.SensitivityWording;

namespace Equipath.Reports;

/// <summary>The page of a sensitivity study: the tornado, the flips, each input's figures and the method's limits.</summary>
internal sealed class SensitivityPage(Scenario scenario, SensitivityResult result)
{
    private readonly SensitivityWording _wording = new(scenario, result);

    private string InCurrency => _wording.Currency is { } currency ? $", in {currency}" : "";

    /// <param name="writer">Takes the page.</param>
    /// <param name="command">The command that repeats the study from inside its folder.</param>
    public void Write(TextWriter writer, string command) => new Page
    {
        Title = scenario.Definition.Name,
        Subtitle = "What would change the advice"
            + (scenario.Definition.Start is { } start ? $" for {Numbers.Date(start)}" : ""),
        Opening = Opening(),
        Sections =
        [
            new("flips", "Flips", "Where the strategy flips", List(_wording.Flips)),
            new("inputs", "Inputs", "How today's orders move", Inputs()),
            new("limits", "Limits", "What this leaves out", Html.Of($"""
                {List(_wording.Limits)}
                <h3>To make this again</h3><p>In the folder of this report:</p><pre>{command}</pre>
                """)),
        ],
        Styles = ["Sensitivity/sensitivity.css"],
    }.Write(writer);

    private static Html List(IEnumerable<string> lines) =>
        Html.Of($"<ul>{lines.Select(line => Html.Of($"<li>{line}</li>"))}</ul>");

    private Html Opening()
    {
        InputResult[] telling = [.. result.Inputs.Where(input => input.WorstRegret > 0 || input.Flips.Any())];
        string rest = string.Join(", ", result.Inputs.Except(telling).Select(input => input.Key));
        string caption = $"The cost of keeping today's order for {_wording.Hold} if another value is the true one{InCurrency}";
        return Html.Of($"""
            <div class="answer">
            <h2>{_wording.Headline}</h2>
            <p>{_wording.TodaysOrder} {_wording.WorstCase}</p>
            <p>{_wording.Flips.First()} {(_wording.Flips.Skip(1).Any() ? MoreFlips : Html.Empty)}</p>
            <p class="notice">One input moves at a time, on the mean path without noise: see
            <a href="#limits">what this leaves out</a>.</p>
            {result.Warnings.Select(warning => Html.Of($"<p class=\"warning\"><strong>Warning.</strong> {warning}</p>"))}
            {(telling.Length > 0 ? Tornado.Of(telling, caption) : Html.Empty)}
            <p class="note">{_wording.RegretMeaning}</p>
            {(rest.Length > 0 ? Html.Of($"<p class=\"note\">No measurable cost and no flip: {rest}.</p>") : Html.Empty)}
            </div>
            """);
    }

    private static Html MoreFlips => Html.Of($"There are <a href=\"#flips\">more flips</a>.");

    private Html Inputs()
    {
        Column<(InputResult Input, EndResult End)>[] columns =
        [
            new("Input", row => Html.Of($"{row.Input.Key}{HtmlTable.Small(Range(row.Input))}")),
            new("Now", row => Value(row.Input, row.Input.Value)),
            new("If it is", row => Value(row.Input, row.End.Value)),
            new("Doses a day", row => Doses(row.End.Plan.Doses), $"now {Doses(result.Plan.Doses)}"),
            new("Doses moved", row => Doses(row.End.DosesMoved), "between groups"),
            new("Lockdown", row => Lockdown(row.End.Plan.Lockdown), $"now {Lockdown(result.Plan.Lockdown)}"),
            new("Largest change in lockdown", row => LargestChange(row.End.Plan), isText: true),
            new("Cost of keeping", row => Regret(row.End.Regret), _wording.Currency),
            new("Share", row => Share(row.End), "of the whole"),
            new("Deaths", row => Numbers.Count(row.End.Plan.Deaths), "best plan"),
            new("Deaths", row => Numbers.Count(row.End.DeathsIfKept), "order kept"),
        ];
        var rows = result.Inputs.SelectMany(input => input.Ends.Select(end => (input, end)));
        return Html.Of($"""
            <p>Each row is the best first order if that value is the true one. A value with × multiplies each group's own.
            A clamped range stops where the scenario would no longer be valid. Each group's orders are in
            <code>orders.csv</code>.</p>
            {HtmlTable.Of("Both ends of each range", rows, columns)}
            """);
    }

    private string LargestChange(PlanFigures plan)
    {
        int group = Enumerable.Range(0, result.Groups.Length)
            .MaxBy(j => Math.Abs(plan.LockdownByGroup[j] - result.Plan.LockdownByGroup[j]));
        string from = Lockdown(result.Plan.LockdownByGroup[group]), to = Lockdown(plan.LockdownByGroup[group]);
        return from == to ? Numbers.Missing : $"{result.Groups[group]}: {from} to {to}";
    }
}
