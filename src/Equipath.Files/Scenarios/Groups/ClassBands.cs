using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Sorts groups into classes by a number, such as four bands of poverty.</summary>
internal static class ClassBands
{
    /// <summary>The class of each group.</summary>
    public static string[] Assign(Reading reading, TomlNode node, double[] values, double[] populations)
    {
        double[]? breaks = node.Good("breaks")?.Children.Select(item => item.Value).ToArray();
        int count = (node.Number("bands"), breaks) switch
        {
            ({ } bands, null) when double.IsInteger(bands) && bands >= 2 && bands <= values.Length => (int)bands,
            (null, [_, ..]) when breaks.Zip(breaks.Skip(1)).All(pair => pair.First < pair.Second) => breaks.Length + 1,
            _ => throw reading.Stop(
                node,
                "groups.class does not say how to form classes.",
                Invariant($"Give bands, a whole number from 2 to {values.Length}; or else breaks, in rising order.")),
        };
        List<string>? labels = node.Texts("labels");
        if (labels is not null && labels.Distinct().Count() is var given && (given != count || labels.Count != count))
        {
            throw reading.Stop(node["labels"]!, Invariant($"there are {given} different labels for {count} classes."), "Give one for each.");
        }

        int[] band = breaks is null ? ByPopulation(values, populations, count) : Array.ConvertAll(values, value => breaks.Count(edge => value >= edge));
        ILookup<int, double> members = band.Zip(values).ToLookup(pair => pair.First, pair => pair.Second);
        if (members.Count < count)
        {
            reading.Warnings.Add(new Fault(
                reading.Place(node), Invariant($"only {members.Count} of the {count} classes have groups in them."), "Use fewer, or other breaks."));
        }

        Dictionary<int, string> names = members.ToDictionary(
            inside => inside.Key,
            inside => labels?[inside.Key] ?? Invariant($"Band {inside.Key + 1} ({node.Text("column")} {inside.Min():0.####} to {inside.Max():0.####})"));
        return Array.ConvertAll(band, index => names[index]);
    }

    /// <summary>A group goes where the middle of its people falls. Groups with the same value stay together.</summary>
    private static int[] ByPopulation(double[] values, double[] populations, int count)
    {
        int[] band = new int[values.Length];
        double total = populations.Sum(), below = 0;
        foreach (IGrouping<double, int> tied in Enumerable.Range(0, values.Length).GroupBy(group => values[group]).OrderBy(tied => tied.Key))
        {
            double people = tied.Sum(group => populations[group]);
            foreach (int group in tied)
            {
                band[group] = Math.Clamp((int)((below + people / 2) / total * count), 0, count - 1);
            }

            below += people;
        }

        return band;
    }
}
