using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>A measure of unfairness U.</summary>
/// <param name="name">Its name in scenarios and results.</param>
/// <param name="description">What it is, in a few plain words.</param>
internal abstract class Measure(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>Whether it has corners that the guide must round off.</summary>
    public virtual bool HasCorners => true;

    /// <summary>Whether it needs to know who is poorer than whom.</summary>
    public virtual bool UsesRanks => false;

    /// <summary>Whether it compares burdens by their ratios, and so means nothing for negative values.</summary>
    public bool IsRelative => For<Scalar>(new Population([1], [0])) is RelativeFormula<Scalar>;

    /// <summary>Its arithmetic for one population and lane type. The result has scratch space, so it serves one thread.</summary>
    public abstract Formula<T> For<T>(Population population)
        where T : unmanaged, ILanes<T>;

    /// <summary>Its own value, with its sign.</summary>
    public double Value(ReadOnlySpan<double> burdens, Population population) =>
        For<Scalar>(population).Value(burdens.AsScalars());
}

/// <summary>A measure's arithmetic. Each lane holds a separate set of burdens, one for each member of the population.</summary>
internal abstract class Formula<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The measure as it is reported.</summary>
    public abstract T Value(ReadOnlySpan<T> burdens);

    /// <summary>The measure as it is penalised.</summary>
    public virtual T Penalty(ReadOnlySpan<T> burdens) => Value(burdens);

    /// <summary>The sum of the penalties on rows of <paramref name="members"/> burdens each.</summary>
    public virtual T SumPenalties(ReadOnlySpan<T> rows, int members)
    {
        T sum = default;
        for (; !rows.IsEmpty; rows = rows[members..])
        {
            sum += Penalty(rows[..members]);
        }

        return sum;
    }

    /// <summary>The penalty with its corners rounded off, and the gradient of that.</summary>
    public abstract T Smooth(ReadOnlySpan<T> burdens, Smoothing smoothing, Span<T> gradient);
}

/// <summary>How wide a corner is rounded.</summary>
/// <param name="Relative">The width for a measure of burdens relative to their mean.</param>
/// <param name="TypicalBurden">What scales that width for a measure of the burdens themselves.</param>
internal readonly record struct Smoothing(double Relative, double TypicalBurden)
{
    public double Absolute => Relative * TypicalBurden;
}
