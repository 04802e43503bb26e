using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Equipath.Reports.Tests;

/// <summary>What a report is made from, with ways to vary it and to read the outcome.</summary>
internal sealed partial record Report(ScenarioDefinition Definition, StudyResult Result)
{
    public const string Command = "equipath frontier 'a <b>.toml' --seed 1";

    public PolicyResult Lead => Result.Policies.Single(policy => policy.Id == Result.Headline);

    public StudyView StudyView => new(Scenario.Create(Definition), Result);

    public string Markup()
    {
        using var writer = new StringWriter(CultureInfo.CurrentCulture);
        ReportPage.Write(writer, Scenario.Create(Definition), Result, Command, "1.2.3");
        return writer.ToString();
    }

    /// <summary>The page's text, without what its script would add or swap in.</summary>
    public string Text() => TextOf(Unshown().Replace(Markup(), ""));

    /// <summary>The text of the first screen.</summary>
    public string Briefing() =>
        TextOf(Unshown().Replace(FirstScreen.Markup(StudyView, new GroupColours(StudyView)).ToString(), ""));

    public Report Leading(string id) => this with { Result = Result with { Headline = id } };

    public Report WithLead(Func<PolicyResult, PolicyResult> change) => this with
    {
        Result = Result with { Policies = Result.Policies.Replace(Lead, change(Lead)) },
    };

    public Report WithComparison(Baseline against, Func<Comparison, Comparison> change) => WithLead(policy => policy with
    {
        Comparisons = [.. policy.Comparisons.Select(each => each.Against == against ? change(each) : each)],
    });

    /// <summary>The leading policy with nothing to compare it with.</summary>
    public Report Alone() => this with { Result = Result with { Policies = [Lead with { Comparisons = [], Knee = false }] } };

    private static string TextOf(string markup) =>
        Spaces().Replace(WebUtility.HtmlDecode(Tags().Replace(InlineTags().Replace(markup, ""), " ")), " ");

    [GeneratedRegex(@"<(script|style|template|select)\b.*?</\1>", RegexOptions.Singleline)]
    private static partial Regex Unshown();

    [GeneratedRegex(@"</?(b|a|cite|code)\b[^>]*>")]
    private static partial Regex InlineTags();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
