using System.Globalization;
using Equipath.Sensitivity;
using static Equipath.Reports.SensitivityWording;

namespace Equipath.Reports;

/// <summary>
/// A row for each input, with a bar to the left for its low end and one to the right for its high end. It is a table with
/// styled cells, so it needs no script and reads aloud in order.
/// </summary>
internal static class Tornado
{
    public static Html Of(IReadOnlyList<InputResult> inputs, string caption)
    {
        double longest = inputs.Max(input => input.WorstRegret);
        Html Row(InputResult input) => Html.Of($"""
            <tr><th scope="row">{input.Key}{HtmlTable.Small($"now {Value(input, input.Value)}")}</th>
            {Side(input, input.Low, "low", longest)}{Side(input, input.High, "high", longest)}</tr>

            """);
        return Html.Of($"""
            <table class="tornado"><caption>{caption}</caption>
            <thead><tr><th scope="col">Input</th><th scope="col" class="low">At its low end</th>
            <th scope="col" class="high">At its high end</th></tr></thead>
            <tbody>{inputs.Select(Row)}</tbody></table>
            """);
    }

    private static Html Side(InputResult input, EndResult end, string side, double longest)
    {
        string length = (longest > 0 ? end.Regret / longest : 0).ToString("0.####", CultureInfo.InvariantCulture);
        Html flips = end.Flips.IsEmpty ? Html.Empty : Html.Of($" <strong>flips</strong>");
        return Html.Of($"""
            <td class="{side}"><div><span class="bar" style="--length:{length}"></span>
            <span>{Regret(end.Regret)}{flips}{HtmlTable.Small($"at {Value(input, end.Value)}")}</span></div></td>
            """);
    }
}
