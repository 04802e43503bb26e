using System.Runtime.CompilerServices;
using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>Who is compared for fairness, groups or classes of them, and by what measure.</summary>
internal sealed class Judge
{
    public Judge(ScenarioDefinition definition)
    {
        var (goal, groups) = (definition.Fairness, definition.Groups);
        Measure = goal.Custom is { } custom
            ? new CustomMeasure(goal.Measure, custom)
            : Measures.Find(goal.Measure)
                ?? throw new ArgumentException($"No measure is named {goal.Measure}.", nameof(definition));
        BetweenClasses = goal.BetweenClasses;
        var members = Enumerable.Range(0, groups.Length).GroupBy(j => BetweenClasses ? groups[j].Class : groups[j].Name)
            .ToArray();
        (MemberOf, Weight) = (new int[groups.Length], new double[groups.Length]);
        var (sizes, wealth) = (new double[members.Length], new double[members.Length]);
        for (int member = 0; member < members.Length; member++)
        {
            sizes[member] = members[member].Sum(j => groups[j].Population);
            foreach (int j in members[member])
            {
                (MemberOf[j], Weight[j]) = (member, groups[j].Population / sizes[member]);
                wealth[member] += Weight[j] * (groups[j].Income ?? groups[j].Output);
            }

            // Classes of equally rich groups must tie, whatever the rounding in their means.
            wealth[member] = BetweenClasses ? (float)wealth[member] : wealth[member];
        }

        Population = new Population(sizes, wealth, goal.Aversion);
    }

    public Measure Measure { get; }

    /// <summary>The groups, or the classes in order of first appearance.</summary>
    public Population Population { get; }

    public bool BetweenClasses { get; }

    /// <summary>The member of <see cref="Population"/> that each group belongs to.</summary>
    public int[] MemberOf { get; }

    /// <summary>Each group's share of its member's people.</summary>
    public double[] Weight { get; }

    /// <summary>The sum of the penalties on several rows, each with a burden for every group.</summary>
    public T SumPenalties<T>(Formula<T> formula, ReadOnlySpan<T> rows, Span<T> scratch)
        where T : unmanaged, ILanes<T>
    {
        if (!BetweenClasses)
        {
            return formula.SumPenalties(rows, MemberOf.Length);
        }

        T sum = default;
        for (int groups = MemberOf.Length; !rows.IsEmpty; rows = rows[groups..])
        {
            sum += formula.Penalty(Average(rows[..groups], scratch));
        }

        return sum;
    }

    /// <summary>The burdens of the members, from those of the groups.</summary>
    /// <param name="groups">The burden of each group.</param>
    /// <param name="scratch">Room for one value a member.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Gather<T>(ReadOnlySpan<T> groups, Span<T> scratch)
        where T : unmanaged, ILanes<T> => BetweenClasses ? Average(groups, scratch) : groups;

    private Span<T> Average<T>(ReadOnlySpan<T> groups, Span<T> scratch)
        where T : unmanaged, ILanes<T>
    {
        scratch.Clear();
        for (int j = 0; j < groups.Length; j++)
        {
            scratch[MemberOf[j]] = T.MultiplyAdd(T.All(Weight[j]), groups[j], scratch[MemberOf[j]]);
        }

        return scratch;
    }
}
