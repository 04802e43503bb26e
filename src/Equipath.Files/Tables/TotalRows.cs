namespace Equipath.Files;

/// <summary>Finds rows of a table of groups whose people are those of other rows again, whatever they are called.</summary>
internal static class TotalRows
{
    /// <summary>A published total and its parts are often estimated apart, and differ by a few people.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>A row that has as many people as some others together.</summary>
    /// <param name="Row">The total.</param>
    /// <param name="Parts">The others.</param>
    /// <param name="MayBeChance">Whether so few and round numbers could add up by accident, like 50, 30 and 20.</param>
    public sealed record Total(int Row, int[] Parts, bool MayBeChance = false);

    /// <summary>The total of all rows, if there is one; else the totals of blocks of rows.</summary>
    /// <param name="people">The people in each row.</param>
    /// <param name="codes">Each row's code, if it has one. A total's often ends in zeros where its parts' differ.</param>
    public static List<Total> Find(double[] people, string[]? codes = null)
    {
        if (people.Length < 3)
        {
            return [];
        }

        int largest = Array.IndexOf(people, people.Max());
        int[] others = [.. Enumerable.Range(0, people.Length).Where(row => row != largest)];
        List<Total> subtotals = ByCode(people, codes) is [_, ..] coded ? coded : InBlocks(people, others);
        int[] parts = [.. others.Except(subtotals.Select(total => total.Row))];
        double sum = parts.Sum(row => people[row]);
        int count = parts.Count(row => people[row] > 0);
        if (!subtotals.Exists(total => total.Row == largest) && count > 1
            && Math.Abs(people[largest] - sum) <= (count > 2 ? Tolerance * sum : 0.5))
        {
            return [new Total(largest, parts, count == 2 && IsRound(sum)), .. subtotals];
        }

        return subtotals.Count > 0 ? subtotals : InBlocks(people, [.. Enumerable.Range(0, people.Length)]);
    }

    /// <summary>Whether a total's value in another column is its parts' sum, or lies among theirs as a mean would.</summary>
    public static bool Agrees(Total total, IReadOnlyList<double?> values)
    {
        double[] parts = [.. total.Parts.Select(row => values[row]).OfType<double>()];
        return values[total.Row] is not { } own || parts.Length < total.Parts.Length
            || (parts.Min() <= own && own <= parts.Max())
            || Math.Abs(own / parts.Sum() - 1) <= 0.05;
    }

    /// <summary>Whether a number has at most two significant digits.</summary>
    private static bool IsRound(double number) => number % Math.Pow(10, Math.Floor(Math.Log10(number)) - 1) == 0;

    private static List<Total> ByCode(double[] people, string[]? codes)
    {
        List<Total> totals = [];
        for (int zeros = 2; codes is not null && zeros <= 4 && totals.Count == 0; zeros++)
        {
            string ending = new('0', zeros);
            foreach (int[] family in Enumerable.Range(0, codes.Length).Where(row => codes[row].Length > zeros)
                .GroupBy(row => codes[row][..^zeros], (_, rows) => rows.ToArray()))
            {
                int[] parts = Array.FindAll(family, row => !codes[row].EndsWith(ending, StringComparison.Ordinal));
                double sum = parts.Sum(row => people[row]);
                if (parts.Length > 1 && family.Except(parts).ToArray() is [var head]
                    && Math.Abs(people[head] - sum) < Tolerance * sum)
                {
                    totals.Add(new Total(head, parts));
                }
            }
        }

        return totals;
    }

    /// <summary>
    /// Rows that are the sum of those just below them, or else just above. Among thousands of rows one such sum can be chance, so
    /// they count only if there are several and they cover most of the table.
    /// </summary>
    private static List<Total> InBlocks(double[] people, int[] rows)
    {
        foreach (int[] order in new[] { rows, [.. Enumerable.Reverse(rows)] })
        {
            List<Total> totals = [];
            for (int head = 0; head < order.Length; head++)
            {
                int end = head + 1;
                double left = people[order[head]];
                for (; end < order.Length && left > 0.5; end++)
                {
                    left -= people[order[end]];
                }

                if (end - head > 2 && Math.Abs(left) <= 0.5)
                {
                    totals.Add(new Total(order[head], order[(head + 1)..end], IsRound(people[order[head]])));
                    head = end - 1;
                }
            }

            int covered = totals.Sum(total => total.Parts.Length + 1);
            bool allRound = totals.TrueForAll(total => total.MayBeChance);
            if (totals.Count > 1 && covered >= (allRound ? 1 : 0.8) * rows.Length)
            {
                return totals.ConvertAll(total => total with { MayBeChance = allRound && total.Parts.Length == 2 });
            }
        }

        return [];
    }
}
