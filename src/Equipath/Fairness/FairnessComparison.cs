using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>Who is compared for fairness, groups or classes of them, and by what measure.</summary>
internal sealed class FairnessComparison
{
    public FairnessComparison(ScenarioDefinition definition)
    {
        var (goal, groups) = (definition.Fairness, definition.Groups);
        Measure = goal.Custom is { } custom
            ? new CustomMeasure(goal.Measure, custom)
            : Measures.Find(goal.Measure)
                ?? throw new ArgumentException($"No measure is named {goal.Measure}.", nameof(definition));
        Parts = new Partition(
            [.. groups.Select(group => goal.BetweenClasses ? group.Class! : group.Name)],
            [.. groups.Select(group => group.Population)]);
        double[] wealth = new double[Parts.Count];
        Parts.Average([.. groups.Select(group => group.Income ?? group.Output)], wealth);

        // Classes of equally rich groups must tie, whatever the rounding in their means.
        wealth = goal.BetweenClasses ? Array.ConvertAll(wealth, mean => (double)(float)mean) : wealth;
        Population = new Population(Parts.Populations, wealth, goal.Aversion);
    }

    public Measure Measure { get; }

    /// <summary>The groups, or the classes in order of first appearance.</summary>
    public Partition Parts { get; }

    /// <summary>The sizes and ranks of those parts.</summary>
    public Population Population { get; }

    /// <summary>The sum of the penalties on several rows, each with a burden for every group.</summary>
    /// <param name="formula">The measure.</param>
    /// <param name="rows">The burdens.</param>
    /// <param name="scratch">Room for one value a part.</param>
    public T SumPenalties<T>(Formula<T> formula, ReadOnlySpan<T> rows, Span<T> scratch)
        where T : unmanaged, ILanes<T>
    {
        int groups = Parts.PartOf.Length;
        if (Parts.IsByGroup)
        {
            return formula.SumPenalties(rows, groups);
        }

        T sum = default;
        for (; !rows.IsEmpty; rows = rows[groups..])
        {
            sum += formula.Penalty(Parts.Averaged(rows[..groups], scratch));
        }

        return sum;
    }
}
