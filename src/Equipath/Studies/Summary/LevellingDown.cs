using System.Collections.Immutable;
using MathNet.Numerics.Distributions;

namespace Equipath.Studies;

/// <summary>Finds equality that was bought by harming some, and not by helping those who were worst off.</summary>
internal static class LevellingDown
{
    /// <summary>A loss counts from this share of what the loser had, and a gain from half of it.</summary>
    private const double Material = 0.01;

    private static readonly FairnessGoal DeathsByGroup = new() { Burden = BurdenKind.Deaths };

    public static IEnumerable<StudyWarning> Warnings(StudyResult result, FairnessGoal goal)
    {
        foreach (PolicyResult policy in result.Policies.Where(policy => policy is { Kind: PolicyKind.Optimal, Eta: > 0 }))
        {
            StudyWarning? warning = WorseThanNoAction(policy, Changes(result, policy, Baseline.NoAction, DeathsByGroup))
                ?? NoGainForTheWorstOff(policy, Changes(result, policy, Baseline.Cheapest, goal), goal.Burden);
            if (warning is not null)
            {
                yield return warning;
            }
        }
    }

    /// <summary>
    /// A plan should do far better than no action, so an excess of one standard error is already worth a warning.
    /// </summary>
    private static StudyWarning? WorseThanNoAction(PolicyResult policy, Change[] changes)
    {
        Change[] losers = Losers(changes, standardErrors: 1);
        return losers.Length == 0 ? null : Warning(
            policy,
            losers,
            $"{policy.Title} levels down: it leaves {Names(losers)} with more deaths than no action would "
                + $"({TotalLoss(losers)} more).");
    }

    private static StudyWarning? NoGainForTheWorstOff(PolicyResult policy, Change[] changes, BurdenKind burden)
    {
        if (changes.Length == 0)
        {
            return null;
        }

        // One-sided at 5% for all the groups together, so that thousands of groups raise no more false alarms than three.
        Change[] losers =
            Losers(changes, policy.Runs > 1 ? StudentT.InvCDF(0, 1, policy.Runs - 1, 1 - 0.05 / changes.Length) : 0);
        Change[] worst = WorstOff(changes);
        bool harms = losers.Sum(loser => loser.Extra.Mean) > Material / 10 * changes.Sum(change => change.Before);
        bool helps = -worst.Sum(change => change.Extra.Mean) > Material / 2 * worst.Sum(change => change.Before);
        return !harms || helps ? null : Warning(
            policy,
            losers,
            $"{policy.Title} levels down: against the cost-only plan it adds {TotalLoss(losers)} "
                + $"{(burden == BurdenKind.Infections ? "infections" : "deaths")} in {Names(losers)}, "
                + $"while the worst-off, {Names(worst)}, gain nothing.");
    }

    /// <summary>
    /// Those with the highest burdens who make up a tenth of the people, so that one small group does not decide.
    /// </summary>
    private static Change[] WorstOff(Change[] changes)
    {
        double wanted = changes.Sum(change => change.People) / 10;
        List<Change> worst = [];
        foreach (Change change in changes.OrderByDescending(change => change.Burden).TakeWhile(_ => wanted > 0))
        {
            worst.Add(change);
            wanted -= change.People;
        }

        return [.. worst];
    }

    private static Change[] Losers(Change[] changes, double standardErrors) =>
    [
        .. changes.Where(change => change.Extra.Mean > Math.Max(0.5, Material * change.Before))
            .Where(change => change.Extra.Mean > standardErrors * change.Extra.Se)
            .OrderByDescending(change => change.Extra.Mean),
    ];

    private static string TotalLoss(Change[] losers) => Words.Amount(losers.Sum(loser => loser.Extra.Mean));

    private static string Names(Change[] changes) => Words.List([.. changes.Select(change => change.Name)]);

    private static StudyWarning Warning(PolicyResult policy, Change[] losers, string message) =>
        new(WarningKind.LevellingDown, policy.Id, message) { Groups = [.. losers.Select(loser => loser.Name)] };

    /// <summary>How each of those whom fairness compares fares against a baseline; nothing if the study lacks it.</summary>
    private static Change[] Changes(StudyResult result, PolicyResult policy, Baseline against, FairnessGoal goal)
    {
        if (policy.Comparisons.FirstOrDefault(comparison => comparison.Against == against) is not { } comparison)
        {
            return [];
        }

        PolicyResult baseline = result.Policies.Single(other => other.Id == comparison.Policy);
        (ImmutableArray<Outcome> before, ImmutableArray<Difference> extra) = goal.BetweenClasses
            ? (baseline.Classes, comparison.Classes)
            : (baseline.Groups, comparison.Groups);
        return
        [
            .. before.Zip(extra, (was, change) => goal.Burden == BurdenKind.Infections
                ? new Change(
                    was.Name, was.Population, was.Infections.Mean / was.Population, was.Infections.Mean, change.Infections)
                : new Change(was.Name, was.Population, was.Deceased.Mean, was.Deaths.Mean, change.Deaths)),
        ];
    }

    /// <summary>A group's burden a head and its count in people under a baseline, and what a policy adds to that count.</summary>
    private sealed record Change(string Name, double People, double Burden, double Before, Estimate Extra);
}
