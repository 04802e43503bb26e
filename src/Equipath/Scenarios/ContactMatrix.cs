namespace Equipath;

/// <summary>A sparse square matrix with no negative entry, such as beta, in the order of the scenario's groups.</summary>
internal sealed class ContactMatrix(int size, int[] rows, int[] columns, double[] values)
{
    /// <summary>
    /// Stops the power iteration within a fraction of a second. It converges more slowly than that only when the two largest
    /// eigenvalues are nearly equal, and then the estimate is close to both.
    /// </summary>
    private const double MostProducts = 1e8;

    /// <summary>beta, or null if the definition's mixing has faults.</summary>
    public static ContactMatrix? TryOf(ScenarioDefinition definition)
    {
        int size = definition.Groups.Length;
        int count = definition.Mixing.IsEmpty ? size : definition.Mixing.Length;
        int[] rows = new int[count];
        int[] columns = new int[count];
        double[] values = new double[count];
        var index = new Dictionary<string, int>();
        for (int j = 0; j < size; j++)
        {
            index[definition.Groups[j].Name] = j;
        }

        for (int entry = 0; entry < count; entry++)
        {
            (string group, string source, values[entry]) = definition.Mixing.IsEmpty
                ? new Contact(
                    definition.Groups[entry].Name, definition.Groups[entry].Name, definition.Groups[entry].Transmission ?? 0)
                : definition.Mixing[entry];
            if (!index.TryGetValue(group ?? "", out rows[entry])
                || !index.TryGetValue(source ?? "", out columns[entry])
                || !Quantity.Rate.Allows(values[entry]))
            {
                return null;
            }
        }

        return new ContactMatrix(size, rows, columns, values);
    }

    /// <summary>The matrix with each entry multiplied by the factors of its row and of its column.</summary>
    public ContactMatrix Scale(double[] byRow, double[] byColumn)
    {
        double[] scaled = new double[values.Length];
        for (int entry = 0; entry < scaled.Length; entry++)
        {
            // A column's factor is infinite if its cases never end, and 0 times that must be 0, not NaN.
            double rate = byRow[rows[entry]] * values[entry];
            scaled[entry] = rate == 0 ? 0 : rate * byColumn[columns[entry]];
        }

        return new ContactMatrix(size, rows, columns, scaled);
    }

    public double LargestRowSum()
    {
        double largest = 0;
        foreach (double sum in Sums(rows))
        {
            largest = Math.Max(largest, sum);
        }

        return largest;
    }

    public double[] ColumnSums() => Sums(columns);

    /// <summary>
    /// The spectral radius, by power iteration. Each step keeps a fifth of the old vector, since otherwise the iteration
    /// would cycle for ever when two groups infect only each other.
    /// </summary>
    public double LargestEigenvalue()
    {
        double highestRow = LargestRowSum();
        bool isDiagonal = rows.AsSpan().SequenceEqual(columns);
        return isDiagonal || highestRow == 0 || !double.IsFinite(highestRow) ? highestRow : Iterate(highestRow);
    }

    private double Iterate(double estimate)
    {
        double[] vector = new double[size];
        double[] product = new double[size];
        Array.Fill(vector, 1.0 / size);
        double most = Math.Clamp(MostProducts / (values.Length + size), 200, 200_000);
        for (int iteration = 0, settled = 0; iteration < most && settled < 3; iteration++)
        {
            Array.Clear(product);
            double growth = 0;
            for (int entry = 0; entry < values.Length; entry++)
            {
                double term = values[entry] * vector[columns[entry]];
                product[rows[entry]] += term;
                growth += term;
            }

            // The vector sums to 1, so the sum of the product is the estimate. The floor avoids slow denormal numbers.
            for (int j = 0; j < size && growth > 0; j++)
            {
                vector[j] = Math.Max(0.8 * product[j] / growth + 0.2 * vector[j], 1e-100);
            }

            settled = Math.Abs(growth - estimate) <= 1e-14 * growth ? settled + 1 : 0;
            estimate = growth;
        }

        return estimate;
    }

    private double[] Sums(int[] lines)
    {
        double[] sums = new double[size];
        for (int entry = 0; entry < values.Length; entry++)
        {
            sums[lines[entry]] += values[entry];
        }

        return sums;
    }
}
