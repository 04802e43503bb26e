using System.Globalization;

namespace Equipath.Cli;

/// <summary>A column of estimates in one unit and to one number of decimals, so that the eye can run down it.</summary>
internal sealed class EstimateCells
{
    private const int MostDecimals = 12;
    private static readonly (double Size, string Name)[] Scales = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")];
    private readonly string[] _cells;

    /// <param name="heading">What the figures are.</param>
    /// <param name="estimates">The figures, by row.</param>
    /// <param name="unit">What they are counted in, if that needs saying.</param>
    /// <param name="whole">Whether they count people or doses.</param>
    public EstimateCells(string heading, IEnumerable<Estimate> estimates, string? unit = null, bool whole = false)
    {
        Estimate[] values = [.. estimates];

        // The scale suits the smallest figure that is at least 1% of the largest, since no action can dwarf the plans.
        double largest = values.Max(value => Math.Abs(value.Mean));
        double typical = values.Select(value => Math.Abs(value.Mean)).Where(size => size >= largest / 100).Min();
        var (scale, name) = Scales.FirstOrDefault(candidate => typical >= candidate.Size, (1, ""));
        double[] margins = [.. values.Select(value => Estimate.Z * value.Se / scale).Where(size => size > 0).Order()];
        int supported = margins.Length == 0 ? MostDecimals : Decimals(margins[margins.Length / 2], digits: 2);
        int decimals = typical == 0 || (whole && scale == 1) ? 0 : Math.Min(Decimals(typical / scale, digits: 4), supported);
        string format = "N" + decimals.ToString(CultureInfo.InvariantCulture);

        // Rounded up, so that an error never reads as none.
        double last = Math.Pow(10, -decimals);
        string[] errors = Array.ConvertAll(values, value => Text(Math.Ceiling(Estimate.Z * value.Se / scale / last) * last));
        int width = errors.Max(error => error.Length);

        Heading = heading;
        Unit = $"{name} {unit}".Trim();
        _cells = [.. values.Select((value, row) =>
            Text(value.Mean / scale) + (margins.Length == 0 ? "" : " ±" + errors[row].PadRight(width)))];

        string Text(double value) => value.ToString(format, CultureInfo.InvariantCulture);
    }

    public string Heading { get; }

    public string Unit { get; }

    public string this[int row] => _cells[row];

    private static int Decimals(double size, int digits) =>
        (int)Math.Clamp(digits - 1 - Math.Floor(Math.Log10(size)), 0, MostDecimals);
}
