namespace Equipath.Files;

/// <summary>Series that add up to the same as some others, date after date.</summary>
/// <param name="Totals">One total, or a second breakdown of the same people.</param>
/// <param name="Parts">The others.</param>
/// <param name="Evidence">In bits: about the log, to base 2, of the odds against so close a match by chance.</param>
/// <param name="Example">A date on which they match.</param>
internal sealed record SumMatch(int[] Totals, int[] Parts, double Evidence, (DateOnly Day, double Total, double Parts) Example)
{
    /// <summary>
    /// Whether the parts' shares change over time. Series in fixed proportions, like 1, 2 and 3, add up anyway.
    /// </summary>
    public bool SharesVary { get; init; }
}

/// <summary>Looks for a total among labelled series, by their figures alone.</summary>
internal sealed class SeriesSums
{
    /// <summary>A total also holds the cases of unknown age or address, which no part has.</summary>
    private const double MostUnassigned = 0.05;

    private const double LeastShareOfDates = 0.8;
    private const int MostForEverySubset = 12;
    private const int MostForNeighbours = 400;
    private const long MostCells = 20_000_000;

    private readonly DateOnly[] _days;
    private readonly CountRange[][] _series;
    private readonly bool _carryOver;

    /// <param name="cells">Figures with one label and day are added up, and those that are absent or unknown count as 0.</param>
    /// <param name="carryOver">Whether an unchanged figure is the same people again, and so no further evidence.</param>
    public SeriesSums(IEnumerable<(string Label, DateOnly Day, CountRange? Count)> cells, bool carryOver)
    {
        var counted = cells.Where(cell => cell.Count?.Most > 0).ToList();
        _carryOver = carryOver;
        _days = [.. counted.Select(cell => cell.Day).Distinct().Order()];
        string[] labels = [.. counted.Select(cell => cell.Label).Distinct()];
        Labels = (long)labels.Length * _days.Length <= MostCells ? labels : [];
        Dictionary<string, CountRange[]> byLabel = Labels.ToDictionary(label => label, _ => new CountRange[_days.Length]);
        foreach ((string label, DateOnly day, CountRange? count) in Labels.Length > 0 ? counted : [])
        {
            byLabel[label][Array.BinarySearch(_days, day)] += count!.Value;
        }

        _series = Array.ConvertAll(Labels, label => byLabel[label]);
    }

    /// <summary>The series that have any count, in order of first appearance.</summary>
    public string[] Labels { get; }

    /// <summary>The total of all the others, or else a subtotal or a second breakdown.</summary>
    public SumMatch? FindTotal()
    {
        if (Labels.Length < 3)
        {
            return null;
        }

        int[] all = [.. Enumerable.Range(0, Labels.Length)];
        int largest = all.MaxBy(at => _series[at].Sum(count => count.Most));
        int[] others = Array.FindAll(all, at => at != largest);

        // Among many ways to choose the parts, some match by chance, so that a match must be that much closer.
        double needed = 10 + Math.Min(Labels.Length, MostForEverySubset) + Math.Log2(Labels.Length);
        bool IsSure(SumMatch? match) => match is { SharesVary: true } && match.Evidence >= needed;
        return Match([largest], others)
            ?? Enumerable.Range(2, 2).Select(times => Match([largest], others, times)).FirstOrDefault(IsSure)
            ?? EqualSums().Take(20).Select(sides => Match(sides.Totals, sides.Parts)).FirstOrDefault(IsSure);
    }

    /// <summary>
    /// Neighbouring runs of series with the same sum, and among few series any that add up to one. Each series is boiled down to
    /// one number that adds as the series does, so that sums can be looked up.
    /// </summary>
    private IEnumerable<(int[] Totals, int[] Parts)> EqualSums()
    {
        const ulong OddMultiplier = 0x9E3779B97F4A7C15;
        ulong[] hashes = Labels.Length > MostForNeighbours ? [] : Array.ConvertAll(
            _series, series => series.Aggregate(0UL, (hash, count) => hash * OddMultiplier + (ulong)(long)count.Least));
        ulong[] before = new ulong[hashes.Length + 1];
        for (int at = 0; at < hashes.Length; at++)
        {
            before[at + 1] = before[at] + hashes[at];
        }

        Dictionary<ulong, int> ends = before.Index().DistinctBy(sum => sum.Item).ToDictionary(sum => sum.Item, sum => sum.Index);
        for (int first = 0; first < hashes.Length; first++)
        {
            for (int middle = first + 1; middle < hashes.Length; middle++)
            {
                if (ends.TryGetValue(2 * before[middle] - before[first], out int end) && end > middle && end - first > 2)
                {
                    int[] earlier = [.. Enumerable.Range(first, middle - first)];
                    int[] later = [.. Enumerable.Range(middle, end - middle)];
                    yield return earlier.Length <= later.Length ? (earlier, later) : (later, earlier);
                }
            }
        }

        for (int subset = 3; hashes.Length <= MostForEverySubset && subset < 1 << hashes.Length; subset++)
        {
            int[] parts = [.. Enumerable.Range(0, hashes.Length).Where(at => (subset >> at & 1) == 1)];
            int total = Array.IndexOf(hashes, parts.Aggregate(0UL, (sum, at) => sum + hashes[at]));
            if (parts.Length > 1 && total >= 0 && !parts.Contains(total))
            {
                yield return ([total], parts);
            }
        }
    }

    /// <param name="totals">The series on one side.</param>
    /// <param name="parts">Those on the other.</param>
    /// <param name="times">How often the parts hold everyone: twice if they are regions and their districts.</param>
    private SumMatch? Match(int[] totals, int[] parts, int times = 1)
    {
        CountRange Sum(int[] members, int day) => members.Aggregate(default(CountRange), (sum, at) => sum + _series[at][day]);
        List<(int Day, double Total, double Parts)> matched = [];
        int compared = 0;
        double evidence = 0;
        for (int day = 0; day < _days.Length; day++)
        {
            double total = times * Sum(totals, day).Least;
            CountRange sum = Sum(parts, day);
            compared += total > 0 ? 1 : 0;
            bool isExact = sum.IsExact && Math.Abs(total - sum.Least) < 1e-6;
            if (total > 0 && (isExact || (total >= 0.995 * sum.Least && (1 - MostUnassigned) * total <= sum.Most)))
            {
                // Two independent Poisson counts of mean n are equal with a chance of 1 / sqrt(4 pi n).
                bool isNew = !_carryOver || matched.Count == 0 || matched[^1].Total != total;
                evidence += !isNew ? 0 : isExact ? Math.Log2(4 * Math.PI * total) / 2 : 1;
                matched.Add((day, total, sum.Least));
            }
        }

        if (matched.Count == 0 || matched.Count < LeastShareOfDates * compared)
        {
            return null;
        }

        (int peak, double peakTotal, double peakSum) = matched.MaxBy(one => one.Total);
        bool Moves(int at) => matched.Exists(one =>
            Math.Abs(_series[at][one.Day].Least * peakSum - _series[at][peak].Least * one.Parts) > peakSum + one.Parts);
        return new SumMatch(totals, parts, evidence, (_days[peak], peakTotal / times, peakSum / times))
        {
            SharesVary = parts.Any(Moves),
        };
    }
}
