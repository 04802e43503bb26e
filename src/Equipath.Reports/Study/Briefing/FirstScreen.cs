namespace Equipath.Reports;

/// <summary>
/// The controls, and a briefing for each policy. The headline policy's is in the page itself, so it can be read where scripts
/// do not run, as in a mail preview; the script swaps in the others from their templates.
/// </summary>
internal static class FirstScreen
{
    /// <summary>Warnings that a briefing does not lead with, since they concern the method or have a sentence there.</summary>
    private static readonly WarningKind[] Technical =
        [WarningKind.FewEffectiveSamples, WarningKind.SharesOutOfRange, WarningKind.LambdaChosen, WarningKind.NothingToTrade];

    public static Html Markup(Findings findings, Cast cast) => Html.Of($"""
        {Controls(findings)}
        <div id="answer">
        <article id="chosen" aria-label="The chosen policy">{Briefing(findings, cast, findings.Headline)}</article>
        <article id="rival" aria-label="The policy set beside it" hidden></article>
        <div id="overview"></div>
        </div>
        {findings.Policies.Select((policy, index) =>
            Html.Of($"<template id=\"briefing-{index}\">{Briefing(findings, cast, policy)}</template>\n"))}
        """);

    public static Html Warnings(IEnumerable<StudyWarning> warnings) => warnings.ToArray() switch
    {
        [] => Html.Empty,
        [var only] => Html.Of($"<p class=\"warning\"><strong>Warning.</strong> {only.Message}</p>"),
        var several => Html.Of(
            $"<div class=\"warning\"><strong>Warnings</strong><ul>{several.Select(Item)}</ul></div>"),
    };

    private static Html Item(StudyWarning warning) => Html.Of($"<li>{warning.Message}</li>");

    private static Html Controls(Findings findings)
    {
        var options = Html.Join(findings.Policies.Select(
            (policy, index) => Html.Of($"<option value=\"{index}\">{policy.Title}</option>")));
        var stops = findings.Plans.Select(_ => Html.Of($"<i></i>"));
        return Html.Of($"""
            <div id="controls" class="screen-only" hidden>
            <div id="slider-field" style="--stops: {findings.Plans.Length}">
            <label for="slider">Weight on fairness</label> <span aria-hidden="true">Less</span>
            <span class="track"><span class="stops">{stops}</span>
            <input id="slider" type="range" min="0" max="{findings.Plans.Length - 1}" step="1"></span>
            <span aria-hidden="true">More</span></div>
            <div><label for="policy">Policy</label> <select id="policy">{options}</select></div>
            <div><label for="compare">Compare with</label>
            <select id="compare"><option value="">Nothing</option>{options}</select></div>
            </div>
            """);
    }

    private static Html Briefing(Findings findings, Cast cast, PolicyResult policy)
    {
        var warnings = findings.WarningsOn(policy).Where(warning => !Technical.Contains(warning.Kind));
        (string Question, Html Answer)[] answers =
        [
            (policy.Kind == PolicyKind.Optimal ? "What to do now" : "What it orders now", OrdersAnswer.Write(findings, policy)),
            ("What it saves", SavingsAnswer.Write(findings, policy)),
            ("Who gains and who pays", GainsAnswer.Write(findings, policy)),
            ("What fairness costs", FairnessAnswer.Write(findings, policy)),
            ("How sure we are", ConfidenceAnswer.Write(findings, policy)),
        ];
        var answered = answers.Where(pair => !pair.Answer.IsEmpty);
        return Html.Of($"""
            <div class="sentences">
            <header><p class="eyebrow">{policy.Title}{PoliciesSection.Tags(findings, policy)}</p>
            <h2>{Headline.Write(findings, policy)}</h2>{Warnings(warnings)}</header>
            {KeyFigures.Markup(findings, policy)}
            {answered.Select(pair => Html.Of($"<div class=\"question\"><h3>{pair.Question}</h3><p>{pair.Answer}</p></div>\n"))}
            </div>
            <div class="orders"><p class="eyebrow whose">{policy.Title}</p>{OrdersTable.Markup(findings, cast, policy)}</div>
            """);
    }
}
