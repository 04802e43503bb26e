namespace Equipath.Oracles;

/// <summary>Finds a town's best lockdown by spectral projected gradient steps from many random starts.</summary>
internal static class ManyStarts
{
    /// <summary>The best orders found from the starts given and from so many more, each a few random levels in turn.</summary>
    public static double[] Search(Town town, IEnumerable<double[]> starts, int more, Random random)
    {
        double[] RandomStart()
        {
            double[] levels = [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => 1.3 * random.NextDouble() - 0.2)];
            return [.. Enumerable.Range(0, town.Decisions)
                .Select(at => town.Ceiling * levels[at * levels.Length / town.Decisions])];
        }

        town.Rounding = 0.02;
        double[][] found =
            [.. starts.Concat(Enumerable.Range(0, more).Select(_ => RandomStart())).Select(x => Descend(town, x, 120))];
        found = [.. found.OrderBy(town.Cost).Take(3)];
        foreach (double rounding in new[] { 0.005, 0.001 })
        {
            town.Rounding = rounding;
            found = Array.ConvertAll(found, orders => Descend(town, orders, 200));
        }

        town.Rounding = 1e-9;
        return found.MinBy(town.Cost)!;
    }

    /// <summary>Barzilai and Borwein's steps, taken back only when they are worse than all of the last few.</summary>
    /// <remarks>So many of the start's first orders as are <paramref name="held"/> stay as they are.</remarks>
    public static double[] Descend(Town town, double[] start, int iterations, int held = 0)
    {
        double[] x = Array.ConvertAll(start, order => Math.Clamp(order, 0, town.Ceiling)), best = x;
        var recent = new Queue<double>([town.Cost(x)]);
        double[] gradient = town.Gradient(x);
        double lowest = recent.Peek(), length = 0.02 / (gradient.Max(Math.Abs) + 1e-300);
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            double[] next = [.. x.Select((order, at) => Math.Clamp(order - length * gradient[at], 0, town.Ceiling))];
            Array.Copy(x, next, held);
            double cost = town.Cost(next), moved = x.Zip(next, (a, b) => (a - b) * (a - b)).Sum();
            if (moved < 1e-14)
            {
                break;
            }

            if (!(cost <= recent.Max()))
            {
                length /= 3;
                continue;
            }

            double[] nextGradient = town.Gradient(next);
            double bent = x.Select((order, at) => (next[at] - order) * (nextGradient[at] - gradient[at])).Sum();
            (x, gradient, length) = (next, nextGradient, bent > 0 ? moved / bent : 3 * length);
            (best, lowest) = cost < lowest ? (x, cost) : (best, lowest);
            recent.Enqueue(cost);
            _ = recent.Count > 8 && recent.TryDequeue(out _);
        }

        return best;
    }
}
