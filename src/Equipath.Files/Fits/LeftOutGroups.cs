using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Names the groups of a series that a fit leaves out, and says how much of the epidemic they hold.</summary>
/// <param name="series">The series that the groups are of.</param>
/// <param name="counted">What it counts, in the plural.</param>
internal sealed class LeftOutGroups(SeriesFile series, string counted)
{
    private readonly List<(string Group, string Reason, string Cure)> _groups = [];

    /// <summary>Rates, and the people ill on each day, do not add up to a number of cases.</summary>
    private bool AddsUp => series.Options is { RateBase: null, Kind: not SeriesKind.Prevalence };

    public double Count(string group) => series.Groups[group].Sum(figure => figure.Count ?? 0);

    /// <param name="group">As the series calls it.</param>
    /// <param name="reason">What follows its name, such as "has no population".</param>
    /// <param name="cure">A sentence, or nothing.</param>
    public void Add(string group, string reason, string cure = "") => _groups.Add((group, reason, cure));

    /// <summary>Warns of them, the largest first, since a long list is cut short.</summary>
    public void Report(SeriesRemarks remarks)
    {
        double all = series.Groups.Keys.Sum(Count);
        string Holding(double count) =>
            Invariant($"{count:N0} {counted}") + (all > 0 ? Invariant($" ({count / all:0.0%} of all)") : "");
        foreach ((string group, string reason, string cure) in _groups.OrderByDescending(one => Count(one.Group)))
        {
            string holding = AddsUp ? $" with its {Holding(Count(group))}" : "";
            remarks.List("groups left out", $"Group \"{group}\" {reason}, and is left out{holding}. {cure}".TrimEnd());
        }

        if (_groups.Count > 1 && AddsUp)
        {
            string holding = Holding(_groups.Sum(one => Count(one.Group)));
            remarks.Warn(Invariant($"The {_groups.Count:N0} groups that are left out hold {holding}."));
        }
    }
}
