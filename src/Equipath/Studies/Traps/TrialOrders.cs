using System.Collections.Immutable;
using Equipath.Epidemic;
using Equipath.Solvers;

namespace Equipath.Studies;

/// <summary>Orders by day, so that they can be replayed at any step. After the last day there are none.</summary>
/// <param name="days">The days on which orders change, rising, and then the day on which they end.</param>
/// <param name="groups">Each group's orders from each of those days, in the scenario's order.</param>
internal sealed class TrialOrders(double[] days, GroupSchedule[] groups)
{
    public static TrialOrders None { get; } = new([0], []);

    /// <summary>A policy's mean orders: of every step if the study kept them, else of the days in its charts.</summary>
    public static TrialOrders Of(PolicyResult policy)
    {
        Trajectory[] paths = [.. policy.Paths.Where(path => path.Scope == TrajectoryScope.Group)];
        if (policy.Schedule is not { } schedule)
        {
            return new(
                [.. paths[0].Days],
                [.. paths.Select(path => new GroupSchedule(path.Name, path.Vaccination.Mean, path.Lockdown.Mean))]);
        }

        int steps = schedule.Groups[0].Lockdown.Length;
        return new([.. Enumerable.Range(0, steps + 1).Select(step => paths[0].Days[^1] * step / steps)], [.. schedule.Groups]);
    }

    public static TrialOrders Of(GuidePlan plan)
    {
        Model model = plan.Model;
        ImmutableArray<double> Each(Func<int, double> ofDecision) => [.. Enumerable.Range(0, model.Decisions).Select(ofDecision)];
        return new(
            [.. Each(decision => decision * model.StepsPerDecision * model.Step), model.Definition.Days],
            [
                .. model.Definition.Groups.Select((group, j) => new GroupSchedule(
                    group.Name,
                    Each(decision => plan.Orders.Vaccination(decision)[j]),
                    Each(decision => plan.Orders.Lockdown(decision)[j]))),
            ]);
    }

    /// <summary>Sets the orders of a day. Negative ones, which only the paper's solver gives, count as none.</summary>
    public void Give(double day, Orders orders)
    {
        int period = ~Array.BinarySearch(days, day + 1e-7) - 1;
        orders.Clear();
        for (int j = 0; period >= 0 && period < days.Length - 1 && j < groups.Length; j++)
        {
            orders.Vaccination[j] = Math.Max(0, groups[j].Vaccination[period]);
            orders.Lockdown[j] = Math.Max(0, groups[j].Lockdown[period]);
        }
    }
}
