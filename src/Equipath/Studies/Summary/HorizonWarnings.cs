using Equipath.Epidemic;
using static System.FormattableString;

namespace Equipath.Studies;

/// <summary>Where the end of the orders, or of the aftermath, has shaped the result of a format-2 study.</summary>
internal static class HorizonWarnings
{
    /// <summary>A last order counts as a lockdown from this share of the plan's strictest, and from this level.</summary>
    private const double ShareOfStrictest = 0.1, LeastLockdown = 0.02;

    /// <summary>An epidemic is still going if a year at its last pace would add this share to all its infections.</summary>
    private const double ShareOfInfections = 0.05;

    /// <summary>It is still to come if it grew by this factor over the last days, however few are infected.</summary>
    private const double Growth = 1.1, LastDays = 30;

    /// <summary>
    /// Each is given once: for the headline policy, or else for the first other plan of a frontier that it concerns.
    /// </summary>
    public static IEnumerable<StudyWarning> Of(Model model, StudyResult result) =>
        result.Policies
            .Where(policy => model.Definition.Format > 1 && IsOffered(result, policy))
            .OrderBy(policy => policy.Id != result.Headline)
            .SelectMany(policy => StillLockedDown(model, policy).Concat(Unfinished(model, policy)))
            .DistinctBy(warning => warning.Kind);

    private static bool IsOffered(StudyResult result, PolicyResult policy) =>
        policy.Id == result.Headline || (result.Kind == StudyKind.Frontier && policy.Kind == PolicyKind.Optimal);

    private static IEnumerable<StudyWarning> StillLockedDown(Model model, PolicyResult policy)
    {
        // The last point before the horizon lies in the last period, unless days were thinned beyond the length of a period.
        Trajectory[] groups = [.. policy.Paths.Where(path => path.Scope == TrajectoryScope.Group)];
        int last = groups[0].Days.Count(day => day < model.Definition.Days - 1e-6) - 1;
        double least = Math.Max(LeastLockdown, ShareOfStrictest * groups.Max(path => path.Lockdown.Mean.Max()));
        Trajectory[] locked =
            [.. groups.Where(path => path.Lockdown.Mean[last] >= least).OrderByDescending(path => path.Lockdown.Mean[last])];
        if (policy.Kind == PolicyKind.Optimal && locked.Length > 0)
        {
            string[] names = [.. locked.Select(path => path.Name)];
            yield return new(
                WarningKind.HorizonTooShort,
                policy.Id,
                $"{policy.Title} still locks down in its last period ({Words.List(names)}, at up to "
                    + $"{Words.Percent(locked[0].Lockdown.Mean[last])}), and would go on if it could. What follows is counted, "
                    + Invariant($"but a longer plan may do better, also today. Lengthen days beyond {model.Definition.Days}."))
            {
                Groups = [.. names],
            };
        }
    }

    private static IEnumerable<StudyWarning> Unfinished(Model model, PolicyResult policy)
    {
        Trajectory all = policy.Paths[0];
        int earlier = Math.Max(0, all.Days.Count(day => day <= all.Days[^1] - LastDays) - 1);
        double infectious = all.Infected.Mean[^1] * model.TotalPopulation;
        double inAYear = infectious * model.Scenario.Mean(group => group.RemovalRate) * 365;
        bool grows = all.Infected.Mean[^1] > Growth * all.Infected.Mean[earlier];
        if (grows || (inAYear > ShareOfInfections * policy.Total.Infections.Mean && infectious >= 1))
        {
            string state = infectious < 1 ? "cases are few but rising"
                : $"about {Words.Amount(infectious)} people are infectious{(grows ? ", and rising" : "")}";
            string endless = model.Definition.Disease is { ImmunityDays: null, Imports: 0 } ? ""
                : " With waning or imports it may never end, so see whether today's orders change when you do.";
            yield return new(
                WarningKind.AftermathTooShort,
                policy.Id,
                $"Under \"{policy.Title}\" the epidemic outlasts the aftermath: "
                    + Invariant($"on day {all.Days[^1]}, the last that counts, {state}. ")
                    + Invariant($"Lengthen aftermath_days beyond {model.Diagram.AftermathDays}.{endless}"));
        }
    }
}
