namespace Equipath.Fairness;

/// <summary>The groups or classes that a measure compares.</summary>
internal sealed class Population
{
    /// <param name="sizes">How many people each has, in any unit.</param>
    /// <param name="wealth">What ranks them, poorest first.</param>
    /// <param name="aversion">e of the Atkinson index.</param>
    public Population(IReadOnlyList<double> sizes, IReadOnlyList<double> wealth, double aversion = 0.5)
    {
        double total = sizes.Sum(), poorer = 0;
        Shares = [.. sizes.Select(size => size / total)];
        Ranks = new double[sizes.Count];
        foreach (var tied in Enumerable.Range(0, sizes.Count).GroupBy(j => wealth[j]).OrderBy(tied => tied.Key))
        {
            double size = tied.Sum(j => sizes[j]);
            foreach (int j in tied)
            {
                Ranks[j] = tied.Count() == sizes.Count ? 0.5 : (poorer + size / 2) / total;
            }

            poorer += size;
        }

        Aversion = aversion;
    }

    public int Count => Shares.Length;

    /// <summary>p, which sums to 1.</summary>
    public double[] Shares { get; }

    /// <summary>X: the midpoint of the cumulative share, poorest first. Ties share one midpoint.</summary>
    public double[] Ranks { get; }

    public double Aversion { get; }
}
