using Equipath.Solvers;

namespace Equipath.Sensitivity;

/// <summary>
/// Finds where the best plan jumps, between two values of an input. An interval whose ends have very different plans is halved.
/// A gradual change soon fades as the halves shrink, and a jump never does.
/// </summary>
/// <param name="start">The plan for the scenario's value.</param>
/// <param name="end">The plan for an end of the range.</param>
/// <param name="plannerAt">Gives a planner for a value between them.</param>
internal sealed class FlipSearch(PlannedPath start, PlannedPath end, Func<double, Replanner> plannerAt)
{
    /// <summary>A jump counts from this share of the larger of the two plans' infections, lockdown or doses.</summary>
    private const double Material = 0.25;

    /// <summary>The least totals a person, and lockdown a day, to take that share of. A trifle is not a strategy.</summary>
    private const double FewPeople = 0.02, LittleLockdown = 0.004;

    /// <summary>A flip is placed within this share of its value, and of the whole way.</summary>
    private const double ShareOfValue = 0.01, ShareOfWay = 1.0 / 32;

    private const int MostHalvings = 16;

    public bool EndsDiffer => Differ(start, end);

    public IEnumerable<Flip> Find() => Between(start, end, 0);

    private IEnumerable<Flip> Between(PlannedPath near, PlannedPath far, int halvings)
    {
        if (!Differ(near, far))
        {
            return [];
        }

        double width = Math.Abs(far.Value - near.Value), centre = (near.Value + far.Value) / 2;
        if (halvings == MostHalvings || width <= Math.Min(ShareOfValue * centre, ShareOfWay * Math.Abs(end.Value - start.Value)))
        {
            return Alternative.TitleOf(far.Plan, beside: near.Plan) is { } title
                ? [new Flip(centre, width / 2, far.Value > near.Value, title, near.Deaths, far.Deaths)]
                : [];
        }

        double value = Math.Min(near.Value, far.Value) > 0 ? Math.Sqrt(near.Value * far.Value) : centre;
        PlannedPath middle = LikeGroups.Match(new(value, plannerAt(value).Follow(near.Plan, far.Plan)), near);
        return [.. Between(near, middle, halvings + 1), .. Between(middle, far, halvings + 1)];
    }

    private bool Differ(PlannedPath one, PlannedPath other)
    {
        bool In(Func<PlannedPath, double[]> figure, double leastEach, bool byTotal, bool byGroup)
        {
            double least = leastEach * start.Plan.Model.TotalPopulation;
            double scale = Math.Max(least, Math.Max(figure(start).Sum(), figure(end).Sum()));
            double[] changes = [.. figure(one).Zip(figure(other), (from, to) => to - from)];
            return (byTotal && Math.Abs(changes.Sum()) > Material * scale)
                || (byGroup && changes.Sum(Math.Abs) / 2 > Material * scale);
        }

        return In(path => path.Infections, FewPeople, byTotal: true, byGroup: false)
            || In(path => path.LockdownDays, LittleLockdown * start.Plan.Model.Definition.Days, byTotal: true, byGroup: true)
            || In(path => path.Doses, FewPeople, byTotal: false, byGroup: true);
    }
}
