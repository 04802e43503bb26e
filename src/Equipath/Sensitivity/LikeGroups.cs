using Equipath.Epidemic;

namespace Equipath.Sensitivity;

/// <summary>
/// Groups that differ in name alone can swap their orders at no cost. Which of them a search favours is chance, and must not be
/// reported as a change of strategy.
/// </summary>
internal static class LikeGroups
{
    /// <summary>The same plan, with like groups' orders swapped so that it favours the groups that another does.</summary>
    public static PlannedPath Match(PlannedPath path, PlannedPath other)
    {
        Model model = path.Plan.Model;
        int[] source = [.. Enumerable.Range(0, model.Groups)];
        foreach (int[] like in SetsIn(model.Definition))
        {
            // Totals in steps of a hundredth of the people, so that a trace of doses does not outrank a lockdown.
            IEnumerable<int> Ranked(PlannedPath one) =>
                like.OrderBy(j => (Math.Round(100 * one.Doses[j] / model.Population[j]), one.LockdownDays[j], one.Doses[j]));
            foreach ((int to, int from) in Ranked(other).Zip(Ranked(path)))
            {
                source[to] = from;
            }
        }

        if (source.Index().All(entry => entry.Index == entry.Item))
        {
            return path;
        }

        var orders = new OrderTable(model);
        for (int decision = 0; decision < model.Decisions; decision++)
        {
            for (int control = 0; control < model.Controls.Length; control++)
            {
                double[] row = path.Plan.Orders.Control(decision, control).ToArray();
                Array.ConvertAll(source, j => row[j]).CopyTo(orders.Control(decision, control));
            }
        }

        return new(path.Value, path.Plan with { Orders = orders });
    }

    private static IEnumerable<int[]> SetsIn(ScenarioDefinition scenario)
    {
        var rates = new Lazy<HashSet<Contact>>(() => [.. scenario.Mixing]);
        bool MixAlike(string one, string other)
        {
            string Swap(string name) => name == one ? other : name == other ? one : name;
            return scenario.Mixing.All(entry => rates.Value.Contains(new(Swap(entry.Group), Swap(entry.Source), entry.Rate)));
        }

        return scenario.Groups.Index()
            .Where(entry => !scenario.UncertainValues.Any(own => own.Key.Group == entry.Item.Name))
            .GroupBy(entry => entry.Item with { Name = "" }, entry => entry.Index)
            .Select(set => set.ToArray())
            .Where(set => set.Length > 1)
            .Where(set => set.Skip(1).All(j => MixAlike(scenario.Groups[set[0]].Name, scenario.Groups[j].Name)));
    }
}
