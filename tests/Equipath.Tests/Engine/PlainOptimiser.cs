namespace Equipath.Tests.Engine;

/// <summary>
/// An optimiser that has nothing in common with the guide: the plain model, gradients from a tape, and spectral projected
/// gradient steps. It handles the range measure and orders given at every step, with no limit on doses.
/// </summary>
internal sealed class PlainOptimiser(ScenarioDefinition definition)
{
    private readonly int _groups = definition.Groups.Length;
    private readonly Tape _tape = new();

    public int Size => 2 * _groups * (int)Math.Round(definition.Days / definition.Step);

    /// <summary>
    /// The lowest true objective that it meets, going down from a schedule indexed [(step * groups + group) * 2 + control].
    /// </summary>
    public double Improve(double[] start, int iterations)
    {
        double[] x = Project(start);
        double best = Exact(x);
        double typical = new PlainModel(definition).Run(Ordering(Array.ConvertAll(x, value => (Number)value)), y => Number.Sum(y))
            .Unfairness.Value / _groups / definition.Days;
        foreach (double smoothing in new[] { 0.1, 0.01, 0.001 })
        {
            x = Descend(x, smoothing * typical, iterations);
            best = Math.Min(best, Exact(x));
        }

        return best;
    }

    private double[] Descend(double[] x, double width, int iterations)
    {
        var (value, gradient) = _tape.Differentiate(u => Smooth(u, width), x);
        var recent = new Queue<double>([value]);
        double length = 1e-3 / (gradient.Select((slope, at) => Math.Abs(slope) / Weight(at)).Max() + 1e-300);
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            double[] next = Project([.. x.Select((order, at) => order - length * gradient[at] / Weight(at))]);
            var (nextValue, nextGradient) = _tape.Differentiate(u => Smooth(u, width), next);
            if (!(nextValue <= recent.Max()))
            {
                length /= 3;
                continue;
            }

            double moved = x.Select((order, at) => Weight(at) * Math.Pow(next[at] - order, 2)).Sum();
            double bent = x.Select((order, at) => (next[at] - order) * (nextGradient[at] - gradient[at])).Sum();
            (x, gradient, length) = (next, nextGradient, bent > 0 ? moved / bent : 3 * length);
            recent.Enqueue(nextValue);
            _ = recent.Count > 8 && recent.TryDequeue(out _);
        }

        return x;
    }

    private double Weight(int at) => definition.Groups[at / 2 % _groups].Population
        * Math.Sqrt((at % 2 == 0 ? definition.Vaccination.Cost : definition.Lockdown.Cost)!.Value);

    private double[] Project(double[] x) => [.. x.Select((order, at) =>
    {
        var group = definition.Groups[at / 2 % _groups];
        double most = at % 2 == 0 ? definition.Vaccination.MaxRate ?? 0.9
            : definition.Lockdown.MaxRate
                ?? (definition.Lockdown.Effect == LockdownEffect.Contacts ? 1 : 1 - group.Recovery - group.Mortality);
        return Math.Clamp(order, 0, most);
    })];

    private PlainModel.Ordering Ordering(Number[] x) => (step, j) =>
        new(x[(step * _groups + j) * 2], x[(step * _groups + j) * 2 + 1]);

    private double Exact(double[] x)
    {
        var outcome = new PlainModel(definition)
            .Run(Ordering(Array.ConvertAll(x, value => (Number)value)), PlainMeasures.Penalty(definition));
        return (outcome.Cost + definition.Fairness.Weight * outcome.Unfairness).Value;
    }

    private Number Smooth(Number[] x, double width)
    {
        var model = new PlainModel(definition) { Excess = (patients, beds) => SoftMax([patients - beds, 0], 0.002 * beds) };
        var outcome = model.Run(Ordering(x), y => SoftMax(y, width) + SoftMax(Array.ConvertAll(y, burden => 0 - burden), width));
        return outcome.Cost + definition.Fairness.Weight * outcome.Unfairness;
    }

    private static Number SoftMax(Number[] values, double width)
    {
        double top = values.Max(value => value.Value);
        return top + width * Number.Log(Number.Sum(values.Select(value => Number.Exp((value - top) * (1 / width)))));
    }
}
