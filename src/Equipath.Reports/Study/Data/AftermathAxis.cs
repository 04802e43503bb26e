using System.Text.Json.Nodes;

namespace Equipath.Reports;

/// <summary>
/// How the charts over time show an aftermath. It is often many times as long as the orders, and quiet for most of that, so it
/// is cut where every policy's epidemic is over, and what is left is squeezed if it would take over half the width.
/// </summary>
internal static class AftermathAxis
{
    /// <summary>An epidemic is over when this share of its peak of cases, and of its deaths, is all that is left.</summary>
    private const double Quiet = 0.005;

    /// <summary>The least and the most of the aftermath's width, against that of the orders.</summary>
    private const double Narrowest = 0.5, Widest = 1;

    public static JsonObject? Of(StudyView study)
    {
        if (!study.Words.HasAftermath)
        {
            return null;
        }

        var words = study.Words;
        double start = study.Definition.Days;
        double over = study.Policies.Max(policy => LastActiveDay(policy.Paths[0]));
        double end = Math.Min(words.LastDay, Math.Ceiling(Math.Max(over, start * (1 + Narrowest))));

        // A squeeze too slight to see would only mislead.
        double squeeze = (end - start) / (Widest * start) is > 1.25 and var times ? Numbers.Round(times, digits: 2) : 1;
        string scale = squeeze > 1 ? $", and time runs {Numbers.Plain(squeeze)} times as fast there" : "";
        string rest = end < words.LastDay
            ? $" Little changes from {words.Day(end)} to its end, on {words.Day(words.LastDay)}."
            : "";
        return new JsonObject
        {
            ["start"] = start,
            ["end"] = end,
            ["squeeze"] = squeeze,
            ["note"] = $"The shaded part is the aftermath, with no orders{scale}.{rest}",
        };
    }

    private static double LastActiveDay(Trajectory path)
    {
        var cases = path.Infected.Mean;
        var deaths = path.Deceased.Mean;
        double peak = cases.Max();
        int last = Enumerable.Range(0, path.Days.Length)
            .LastOrDefault(point => cases[point] > Quiet * peak || deaths[point] < (1 - Quiet) * deaths[^1]);
        return path.Days[Math.Min(last + 1, path.Days.Length - 1)];
    }
}
