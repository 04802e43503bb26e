namespace Equipath.Files;

/// <summary>Cuts a number that each group has, such as its poverty, into classes. Bands count from 0, lowest first.</summary>
internal static class ClassBands
{
    /// <summary>
    /// Bands of about equal population. A group goes where the middle of its people falls, and equal values stay together.
    /// </summary>
    public static int[] ByPopulation(double[] values, double[] populations, int count)
    {
        int[] bands = new int[values.Length];
        double total = populations.Sum();
        double below = 0;
        foreach (var tied in Enumerable.Range(0, values.Length).GroupBy(group => values[group]).OrderBy(tied => tied.Key))
        {
            double people = tied.Sum(group => populations[group]);
            foreach (int group in tied)
            {
                bands[group] = Math.Clamp((int)((below + people / 2) / total * count), 0, count - 1);
            }

            below += people;
        }

        return bands;
    }

    /// <summary>Each break is the value at which the next band begins.</summary>
    public static int[] ByBreaks(double[] values, IReadOnlyList<double> breaks) =>
        Array.ConvertAll(values, value => breaks.Count(edge => value >= edge));

    /// <summary>Each group's band, named by the range of its values.</summary>
    public static string[] Name(int[] bands, double[] values, string column)
    {
        Dictionary<int, string> names = bands.Zip(values).GroupBy(pair => pair.First, pair => pair.Second).ToDictionary(
            band => band.Key,
            band => FormattableString.Invariant($"Band {band.Key + 1} ({column} {band.Min():0.####} to {band.Max():0.####})"));
        return Array.ConvertAll(bands, band => names[band]);
    }
}
