namespace Equipath.Fairness;

/// <summary>The slope of the p-weighted line of y on X, which is A / (2 var X). As a penalty, its absolute value.</summary>
internal sealed class Slope() : Measure(
    "slope", "the change in burden from the very poorest to the very richest, on a fitted line")
{
    public override bool UsesRanks => true;

    public override Formula<T> For<T>(Population population)
    {
        double variance = population.Shares.Select((share, j) => share * Math.Pow(population.Ranks[j] - 0.5, 2)).Sum();
        return new AbsoluteConcentration.Arithmetic<T>(population, variance > 0 ? 1 / (2 * variance) : 0);
    }
}
