using System.Collections.Immutable;

namespace Equipath.Fairness;

/// <summary>The built-in measures.</summary>
internal static class Measures
{
    public static ImmutableArray<Measure> All { get; } =
    [
        new BurdenRange(),
        new Ratio(),
        new Concentration(),
        new AbsoluteConcentration(),
        new Slope(),
        new Theil(),
        new MeanLogDeviation(),
        new Atkinson(),
        new Dissimilarity(),
        new Gini(),
        new WorstOff(),
    ];

    public static Measure? Find(string name) => All.FirstOrDefault(measure => measure.Name == name);
}
