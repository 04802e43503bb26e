using System.Text.Json.Nodes;

namespace Equipath.Reports;

/// <summary>
/// The courses that the charts draw, thinned to keep the page small. Everyone, the classes and the coloured groups come with
/// their bands; the other groups come as means, unless there are so many that too few days of each would fit.
/// </summary>
internal sealed class PathData(StudyView study, GroupColours colours)
{
    private const int MostPoints = 400;
    private const int FewestPoints = 20;

    /// <summary>How many numbers the groups without a colour may take in all. Each adds about seven bytes to the page.</summary>
    private const int Budget = 300_000;

    private readonly int _pointsOfOthers =
        Math.Min(MostPoints, Budget / (4 * study.Policies.Length * study.Definition.Groups.Length));

    /// <summary>The distinct lists of days, to which courses refer by index.</summary>
    private List<double[]> DayLists { get; } = [];

    /// <summary>Call it after <see cref="Of"/>, which collects the lists.</summary>
    public JsonArray Days() => ReportData.Array(DayLists.Select(days => Numbers.Series(days, digits: 8)));

    public JsonObject Of(PolicyResult policy)
    {
        var byScope = policy.Paths.ToLookup(path => path.Scope);
        var groups = byScope[TrajectoryScope.Group]
            .Where(path => colours.ColourOf(path.Name) is not null || _pointsOfOthers >= FewestPoints);
        return new JsonObject
        {
            ["overall"] = ReportData.Array(byScope[TrajectoryScope.Overall].Select(path => Course(path, isLeading: true))),
            ["classes"] = ReportData.Array(
                byScope[TrajectoryScope.Class].Where(_ => study.ShowsClasses).Select(path => Course(path, isLeading: true))),
            ["groups"] = ReportData.Array(
                groups.Select(path => Course(path, isLeading: colours.ColourOf(path.Name) is not null))),
        };
    }

    /// <summary>At most so many evenly spaced indexes, from the first up to but without the end.</summary>
    private static IEnumerable<int> Thin(int first, int end, int points)
    {
        int stride = Math.Max(1, (int)Math.Ceiling((double)(end - first) / points));
        return Enumerable.Range(first, end - first).Where(index => (index - first) % stride == 0);
    }

    private JsonObject Course(Trajectory path, bool isLeading)
    {
        int last = path.Days.Length - 1;

        // The orders and any aftermath are thinned apart, since each takes about half of a chart.
        int horizon = Math.Min(last, path.Days.Count(day => day < study.Definition.Days - 1e-6));
        int points = isLeading ? MostPoints : horizon < last ? _pointsOfOthers / 2 : _pointsOfOthers;
        int[] kept = [.. Thin(0, horizon, points), .. Thin(horizon, last, points), last];
        double[] days = [.. kept.Select(index => path.Days[index])];
        if (!DayLists.Exists(days.SequenceEqual))
        {
            DayLists.Add(days);
        }

        return new JsonObject
        {
            ["name"] = path.Name,
            ["days"] = DayLists.FindIndex(days.SequenceEqual),
            ["infected"] = Lines(path.Infected, 100),
            ["deceased"] = Lines(path.Deceased, 100),
            ["vaccination"] = Lines(path.Vaccination, 100),
            ["lockdown"] = Lines(path.Lockdown, 100),
            ["patients"] = path.Patients is null ? null : Lines(path.Patients, 1),
        };

        // The mean, then the 10th and 90th percentiles if there is a band.
        JsonArray Lines(Band band, double scale) => ReportData.Array(
            new[] { band.Mean, band.P10, band.P90 }.Take(isLeading && study.Headline.Runs > 1 && !band.P10.IsEmpty ? 3 : 1)
                .Select(values => Numbers.Series(
                    kept.Select(index => Math.Round(scale * values[index], 7)), isLeading ? 4 : 3)));
    }
}
