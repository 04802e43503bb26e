namespace Equipath;

/// <summary>A measure of unfairness of your own. It needs no gradient, and is called from several threads at once.</summary>
/// <param name="burdens">
/// The burden of each group in the scenario's order, or of each class in order of first appearance.
/// </param>
/// <param name="populationShares">Their shares of the population, which sum to 1.</param>
/// <returns>U: larger is less fair.</returns>
public delegate double UnfairnessFunction(ReadOnlySpan<double> burdens, ReadOnlySpan<double> populationShares);

/// <summary>What counts as unfair, and how much it matters.</summary>
public sealed record FairnessGoal
{
    /// <summary>The name of a built-in measure, or the label of <see cref="Custom"/>.</summary>
    public string Measure { get; init; } = "range";

    /// <summary>Your own measure, used in place of a built-in one.</summary>
    public UnfairnessFunction? Custom { get; init; }

    /// <summary>eta: the weight of unfairness against cost.</summary>
    public double Weight { get; init; }

    /// <summary>e: the aversion to inequality of the Atkinson index.</summary>
    public double Aversion { get; init; } = 0.5;

    /// <summary>y: what is compared.</summary>
    public BurdenKind Burden { get; init; }

    /// <summary>Whether classes are compared instead of groups. Orders are by group either way.</summary>
    public bool BetweenClasses { get; init; }
}

/// <summary>The share of a group that counts as its burden.</summary>
public enum BurdenKind
{
    /// <summary>The paper's: I + D.</summary>
    InfectedAndDeceased,

    /// <summary>D.</summary>
    Deaths,

    /// <summary>Those exposed or infected on day 0, and every infection since.</summary>
    Infections,
}
