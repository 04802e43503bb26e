using System.Globalization;

namespace Equipath.Reports;

/// <summary>An estimate for each policy, in one scale and to one number of decimals so that digits line up.</summary>
internal sealed class EstimateColumn
{
    private readonly Func<PolicyResult, Estimate?> _pick;
    private readonly int _digits;
    private readonly int _decimals;
    private readonly bool _hasErrors;
    private readonly double _scale;
    private readonly string? _scaleName;

    public EstimateColumn(
        IEnumerable<PolicyResult> rows, Func<PolicyResult, Estimate?> pick, int digits = 3, bool isPeople = false)
    {
        _pick = pick;
        _digits = isPeople ? digits + 1 : digits;
        Estimate[] ranked =
            [.. rows.Select(pick).OfType<Estimate>().Where(value => value.Mean != 0).OrderBy(value => Math.Abs(value.Mean))];
        _hasErrors = ranked.Any(value => value.Se > 0);
        var typical = ranked.Length == 0 ? default : ranked[(ranked.Length - 1) / 2];
        (_scale, _scaleName) = isPeople && Math.Abs(typical.Mean) < 1e7 ? (1, null) : Numbers.Scale(typical.Mean);
        int supported = Math.Clamp(-Numbers.LastPlace(typical.Mean / _scale, typical.Margin() / _scale, digits), 0, 9);
        _decimals = isPeople && _scaleName is null ? Math.Min(supported, Math.Abs(typical.Mean) < 10 ? 1 : 0) : supported;
    }

    /// <summary>Each figure with its 95% margin.</summary>
    public Column<PolicyResult> WithMargins(string heading, string? unit = null) =>
        new(heading, Write, Unit(unit)) { Margin = _hasErrors ? policy => Margin(_pick(policy) ?? default) : null };

    /// <summary>The same for differences, which are written with their sign.</summary>
    public Column<PolicyResult> AsChanges(string heading, string? unit = null) => WithMargins(heading, unit) with
    {
        Cell = policy => Html.Of($"{(_pick(policy)?.Mean / _scale >= Math.Pow(10, -_decimals) / 2 ? "+" : "")}{Write(policy)}"),
    };

    public string? Unit(string? unit = null) => _scaleName is null ? unit : unit is null ? _scaleName : $"{_scaleName} {unit}";

    public string Write(PolicyResult policy) => _pick(policy) is { } estimate
        ? Fixed((_decimals > 0 ? estimate.Mean : Numbers.Round(estimate.Mean, estimate.Margin(), _digits)) / _scale)
        : Numbers.Missing;

    /// <summary>Never less than one in the last place shown.</summary>
    private string? Margin(Estimate estimate) => estimate.Se > 0
        ? Fixed(Math.Max(
            (_decimals > 0 ? estimate.Margin() : Numbers.RoundMargin(estimate.Mean, estimate.Margin(), _digits)) / _scale,
            Math.Pow(10, -_decimals)))
        : null;

    private string Fixed(double value) => (Math.Round(value, _decimals) + 0.0)
        .ToString("N" + _decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture).Replace('-', '−');
}
