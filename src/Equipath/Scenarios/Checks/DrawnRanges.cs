using static System.FormattableString;

namespace Equipath;

/// <summary>How low and how high each value usually comes out in a run: the ends of a uniform, or else the middle 95%.</summary>
internal sealed class DrawnRanges(ScenarioDefinition definition)
{
    private readonly Dictionary<ParameterKey, Lazy<(double Low, double High)>> _ranges = Gather(definition);

    public double Low(Parameter parameter, Group group) => Math.Max(0, Range(parameter, group).Low);

    public double High(Parameter parameter, Group group) => Range(parameter, group).High;

    /// <summary>The key of the scenario file that first draws one of some parameters, or null if none is drawn.</summary>
    public string? PlaceOf(params Parameter[] parameters) =>
        definition.DrawnKeys.ToList().FindIndex(key => parameters.Contains(key.Parameter)) switch
        {
            < 0 => null,
            var index => index < definition.UncertainValues.Length ? Invariant($"uncertain[{index}]") : "draws",
        };

    private static Dictionary<ParameterKey, Lazy<(double Low, double High)>> Gather(ScenarioDefinition definition)
    {
        var ranges = new Dictionary<ParameterKey, Lazy<(double Low, double High)>>();
        foreach ((ParameterKey key, Distribution distribution) in definition.UncertainValues)
        {
            ranges[key] = new(distribution.UsualRange);
        }

        foreach ((int column, ParameterKey key) in (definition.Draws?.Columns ?? []).Index())
        {
            ranges[key] = new(() => MiddleOf([.. definition.Draws!.Rows.Select(row => row[column]).Order()]));
        }

        return ranges;
    }

    private static (double Low, double High) MiddleOf(double[] sorted) =>
        (sorted[sorted.Length / 40], sorted[^(1 + sorted.Length / 40)]);

    private (double Low, double High) Range(Parameter parameter, Group group)
    {
        double plain = PlainValues.Of(parameter, group, definition);
        return (_ranges.GetValueOrDefault(new(parameter, group.Name)) ?? _ranges.GetValueOrDefault(new(parameter)))?.Value
            ?? (plain, plain);
    }
}
