namespace Equipath.Tests.Engine;

/// <summary>The measures, straight from their definitions, for burdens above 0.</summary>
internal static class PlainMeasures
{
    public static double Value(string name, double[] y, double[] people, double[] wealth, double aversion)
    {
        double[] p = [.. people.Select(size => size / people.Sum())];
        double Sum(Func<int, double> term) => Enumerable.Range(0, y.Length).Sum(j => p[j] * term(j));
        double[] x = [.. wealth.Select(own => Sum(k => wealth[k] < own ? 1 : wealth[k] == own ? 0.5 : 0))];
        double mu = Sum(j => y[j]), spread = Sum(j => (x[j] - 0.5) * (x[j] - 0.5));
        return name switch
        {
            "range" => y.Max() - y.Min(),
            "ratio" => y.Max() / y.Min(),
            "concentration" => Sum(j => (2 * x[j] - 1) * y[j]) / mu,
            "absolute-concentration" => Sum(j => (2 * x[j] - 1) * y[j]),
            "slope" => spread < 1e-20 ? 0 : Sum(j => (x[j] - 0.5) * (y[j] - mu)) / spread,
            "theil" => Sum(j => y[j] / mu * Math.Log(y[j] / mu)),
            "mld" => -Sum(j => Math.Log(y[j] / mu)),
            "atkinson" when aversion == 1 => 1 - Math.Exp(Sum(j => Math.Log(y[j] / mu))),
            "atkinson" => 1 - Math.Pow(Sum(j => Math.Pow(y[j] / mu, 1 - aversion)), 1 / (1 - aversion)),
            "dissimilarity" => Sum(j => Math.Abs(y[j] / mu - 1)) / 2,
            "gini" => Sum(j => Sum(k => Math.Abs(y[j] - y[k]))) / (2 * mu),
            "worst-off" => y.Max(),
            _ => throw new ArgumentException($"No plain version of {name}.", nameof(name)),
        };
    }

    /// <summary>A scenario's penalty on the burdens of its groups.</summary>
    public static Func<Number[], Number> Penalty(ScenarioDefinition definition) => burdens =>
    {
        var goal = definition.Fairness;
        var members = definition.Groups.Zip(burdens).GroupBy(pair => goal.BetweenClasses ? pair.First.Class : pair.First.Name)
            .ToArray();
        double[] people = [.. members.Select(member => member.Sum(pair => pair.First.Population))];
        double[] Mean(Func<(Group First, Number Second), double> value) =>
            [.. members.Select((member, at) => member.Sum(pair => pair.First.Population * value(pair)) / people[at])];
        double[] y = Mean(pair => pair.Second.Value);
        return y.Max() == 0 ? 0
            : Math.Abs(Value(goal.Measure, y, people, Mean(pair => pair.First.Output), goal.Aversion))
                - (goal.Measure == "ratio" ? 1 : 0);
    };
}
