using System.Globalization;

namespace Equipath.Reports;

/// <summary>An estimate for each policy, in one scale and to one number of decimals so that digits line up.</summary>
internal sealed class EstimateColumn
{
    private readonly Func<PolicyResult, Estimate?> pick;
    private readonly int digits;
    private readonly int decimals;
    private readonly bool hasErrors;
    private readonly double scale;
    private readonly string? scaleName;

    public EstimateColumn(
        IEnumerable<PolicyResult> rows, Func<PolicyResult, Estimate?> pick, int digits = 3, bool isPeople = false)
    {
        this.pick = pick;
        this.digits = isPeople ? digits + 1 : digits;
        Estimate[] ranked =
            [.. rows.Select(pick).OfType<Estimate>().Where(value => value.Mean != 0).OrderBy(value => Math.Abs(value.Mean))];
        hasErrors = ranked.Any(value => value.Se > 0);
        var typical = ranked.Length == 0 ? default : ranked[(ranked.Length - 1) / 2];
        (scale, scaleName) = isPeople && Math.Abs(typical.Mean) < 1e7 ? (1, null) : Numbers.Scale(typical.Mean);
        int supported = Math.Clamp(-Numbers.LastPlace(typical.Mean / scale, typical.Margin() / scale, digits), 0, 9);
        decimals = isPeople && scaleName is null ? Math.Min(supported, Math.Abs(typical.Mean) < 10 ? 1 : 0) : supported;
    }

    /// <summary>Each figure with its 95% margin.</summary>
    public Column<PolicyResult> WithMargins(string heading, string? unit = null) =>
        new(heading, Write, Unit(unit)) { Margin = hasErrors ? policy => Margin(pick(policy) ?? default) : null };

    /// <summary>The same for differences, which are written with their sign.</summary>
    public Column<PolicyResult> AsChanges(string heading, string? unit = null) => WithMargins(heading, unit) with
    {
        Cell = policy => Html.Of($"{(pick(policy)?.Mean / scale >= Math.Pow(10, -decimals) / 2 ? "+" : "")}{Write(policy)}"),
    };

    public string? Unit(string? unit = null) => scaleName is null ? unit : unit is null ? scaleName : $"{scaleName} {unit}";

    public string Write(PolicyResult policy) => pick(policy) is { } estimate
        ? Fixed((decimals > 0 ? estimate.Mean : Numbers.Round(estimate.Mean, estimate.Margin(), digits)) / scale)
        : Numbers.Missing;

    /// <summary>Never less than one in the last place shown.</summary>
    private string? Margin(Estimate estimate) => estimate.Se > 0
        ? Fixed(Math.Max(
            (decimals > 0 ? estimate.Margin() : Numbers.RoundMargin(estimate.Mean, estimate.Margin(), digits)) / scale,
            Math.Pow(10, -decimals)))
        : null;

    private string Fixed(double value) => (Math.Round(value, decimals) + 0.0)
        .ToString("N" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture).Replace('-', '−');
}
