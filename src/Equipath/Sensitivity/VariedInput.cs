using System.Globalization;

namespace Equipath.Sensitivity;

/// <summary>A value of some groups, and the range over which it is varied.</summary>
internal sealed record VariedInput
{
    private readonly ScenarioDefinition _scenario;
    private readonly ScenarioValue _value;
    private readonly double?[] _values;
    private readonly int[] _groups;

    /// <param name="scenario">The scenario, with nothing uncertain.</param>
    /// <param name="value">What is varied.</param>
    /// <param name="key">Its name in results.</param>
    /// <param name="includes">Picks the groups in which it is varied.</param>
    public VariedInput(ScenarioDefinition scenario, ScenarioValue value, string key, Func<Group, bool> includes)
    {
        _scenario = scenario;
        _value = value;
        _values = value.ReadAll(scenario);
        _groups = [.. Enumerable.Range(0, _values.Length).Where(j => _values[j] is not null && includes(scenario.Groups[j]))];
        Key = key;
        IsFactor = _groups.Any(j => _values[j] != _values[_groups[0]]);
        Base = IsFactor ? 1 : _groups.Select(j => _values[j]).FirstOrDefault() ?? 0;
    }

    public string Key { get; }

    /// <summary>Whether the scenario has such a value at all.</summary>
    public bool Exists => _groups.Length > 0;

    /// <summary>Whether the groups' values differ, so that what is varied is a factor on them all.</summary>
    public bool IsFactor { get; }

    /// <summary>Its value in the scenario.</summary>
    public double Base { get; }

    public double Low { get; init; }

    public double High { get; init; }

    public RangeSource Source { get; init; }

    /// <summary>Whether an end was moved inwards to keep the scenario valid.</summary>
    public bool IsClamped { get; init; }

    public ScenarioDefinition At(double value)
    {
        double?[] values = [.. _values];
        Array.ForEach(_groups, j => values[j] = IsFactor ? value * values[j] : value);
        return _value.Write(_scenario, values);
    }

    /// <summary>What is wrong with the scenario at a value, if anything.</summary>
    public Fault? FaultAt(double value) =>
        Scenario.TryCreate(At(value), out List<Fault> faults) is null ? faults[0] : null;

    /// <summary>The same input over as much of a range as leaves the scenario valid.</summary>
    public VariedInput Within(double low, double high, RangeSource source)
    {
        double[] wanted = [Round(low, 12), Round(high, 12)], ends = Array.ConvertAll(wanted, NearestValid);
        return this with { Low = ends[0], High = ends[1], Source = source, IsClamped = !ends.SequenceEqual(wanted) };
    }

    private static double Round(double value, int digits) => double.Parse(
        value.ToString(FormattableString.Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture),
        CultureInfo.InvariantCulture);

    /// <summary>Bisects over numbers of three digits, so that a limit such as 1 is met exactly.</summary>
    private double NearestValid(double end)
    {
        if (FaultAt(end) is null)
        {
            return end;
        }

        // A share can be 0. A duration cannot, and one near 0 would take a plan very many steps.
        double valid = Base, invalid = Math.Max(end, Base / 100);
        if (end < invalid && FaultAt(0) is null)
        {
            return 0;
        }

        double middle = invalid;
        do
        {
            (valid, invalid) = FaultAt(middle) is null ? (middle, invalid) : (valid, middle);
            middle = Round((valid + invalid) / 2, 3);
        }
        while ((middle - valid) * (invalid - middle) > 0);

        return valid;
    }
}
