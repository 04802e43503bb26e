using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Solvers;

/// <summary>A distinctly different strategy that is nearly as good as a plan. To choose between them is for a person.</summary>
/// <param name="Plan">Its own optimum.</param>
/// <param name="Title">How it differs, in a few words.</param>
internal sealed record Alternative(GuidePlan Plan, string Title)
{
    /// <summary>It is shown if its objective is at most this share above the plan's.</summary>
    private const double Near = 0.1;

    /// <summary>Two strategies differ in something from this share of it.</summary>
    private const double Material = 0.25;

    /// <summary>The cheapest that changes whether the epidemic is suppressed, or else the cheapest that differs at all.</summary>
    public static Alternative? To(GuidePlan plan, CancellationToken cancellation)
    {
        double most = plan.Merit + Near * Math.Abs(plan.Merit);
        GuidePlan[] near = [.. plan.Others.Where(other => other.LowerBound <= most)];
        if (near.Length == 0)
        {
            return null;
        }

        State own = MeanRun.StateAfter(plan.Model, plan.Orders);
        return near.Select(other => (other, Difference(plan, own, other))).Where(entry => entry.Item2 is not null)
            .OrderBy(entry => !entry.Item2!.Value.IsOpposite).Take(2)
            .Select(entry => entry.other.Sharpened(cancellation)).Where(other => other.Merit <= most)
            .Select(other => Difference(plan, own, other) is { } difference ? new Alternative(other, difference.Title) : null)
            .FirstOrDefault(alternative => alternative is not null);
    }

    /// <summary>How one plan differs from another, in a few words; null if they are the same strategy.</summary>
    public static string? TitleOf(GuidePlan other, GuidePlan beside) =>
        Difference(beside, MeanRun.StateAfter(beside.Model, beside.Orders), other)?.Title;

    private static (string Title, bool IsOpposite)? Difference(GuidePlan plan, State own, GuidePlan other)
    {
        Model model = plan.Model;
        State theirs = MeanRun.StateAfter(model, other.Orders);
        double[] Each(State state, Observable what) => [.. Enumerable.Range(0, model.Groups).Select(j => state.People(what, j))];
        double[] lockdown = LockdownByGroup(plan), theirLockdown = LockdownByGroup(other);
        double infections = Change(own.People(Observable.Infections), theirs.People(Observable.Infections));
        double locked = Change(lockdown.Sum(), theirLockdown.Sum());
        return infections < -2 * Material ? ("Suppressing", true)
            : infections > 2 * Material ? ("Letting it pass", true)
            : Math.Abs(locked) > Material ? (locked > 0 ? "More lockdown" : "Less lockdown", false)
            : Moved(Each(own, Observable.Doses), Each(theirs, Observable.Doses)) > Material ? ("Doses to other groups", false)
            : Moved(lockdown, theirLockdown) > Material ? ("Lockdown in other groups", false)
            : Math.Abs(Change(own.People(Observable.Deaths), theirs.People(Observable.Deaths))) > Material
                ? ("Other timing", false)
            : null;
    }

    private static double[] LockdownByGroup(GuidePlan plan) =>
    [
        .. plan.Model.Population.Select((people, j) =>
            people * Enumerable.Range(0, plan.Model.Decisions).Sum(at => plan.Orders.Lockdown(at)[j] * plan.Model.DaysHeld(at))),
    ];

    /// <summary>The difference as a share of the larger, from -1 to 1. Less than one person is none.</summary>
    private static double Change(double from, double to) => (to - from) / Math.Max(1, Math.Max(from, to));

    /// <summary>The share of something that goes to other groups.</summary>
    private static double Moved(double[] from, double[] to) =>
        from.Zip(to, (a, b) => Math.Abs(a - b)).Sum() / Math.Max(1, from.Sum() + to.Sum());
}
