namespace Equipath.Reports;

/// <summary>A policy's totals, each over what no action would give.</summary>
internal static class KeyFigures
{
    public static Html Markup(Findings findings, PolicyResult policy)
    {
        var none = policy.Kind == PolicyKind.None ? null : findings.NoAction;
        var words = findings.Words;
        double perHundred = Numbers.Round(100 * policy.Total.Doses.Mean / policy.Total.Population, digits: 2);
        return Html.Of($"""
            <dl class="key-figures">
            {Figure("deaths", "Deaths", other => Wording.Count(other.Total.Deaths))}
            {Figure("infections", "Infections", other => Wording.Count(other.Total.Infections))}
            {Tile("doses", "Doses", Wording.Count(policy.Total.Doses), $"{Numbers.Plain(perHundred)} per 100 people")}
            {Figure("money", "Total cost", other => words.Money(other.Total.Money))}
            </dl>
            """);

        Html Figure(string name, string label, Func<PolicyResult, string> write) =>
            Tile(name, label, write(policy), none is null ? $"in {words.Period}" : $"No action: {write(none)}");
    }

    private static Html Tile(string name, string label, string figure, string context) =>
        Html.Of($"<div><dt>{label}</dt><dd data-figure=\"{name}\">{figure}</dd><dd class=\"note\">{context}</dd></div>");
}
