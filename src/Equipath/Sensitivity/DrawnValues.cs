using MathNet.Numerics.Statistics;

namespace Equipath.Sensitivity;

/// <summary>The mean of something that runs draw, with its 5th and 95th percentiles.</summary>
internal readonly record struct Spread(double Mean, double Low, double High);

/// <summary>What a scenario leaves uncertain, by a distribution or by a column of joint draws.</summary>
internal sealed class DrawnValues
{
    private const double Tail = 0.05;

    private readonly ScenarioDefinition _definition;
    private readonly Dictionary<string, int> _indexOf;
    private readonly Dictionary<ParameterKey, int> _columnOf;

    /// <summary>In the order in which a run assigns them.</summary>
    private readonly OrderedDictionary<ParameterKey, Spread> _spreads = [];

    public DrawnValues(ScenarioDefinition definition)
    {
        _definition = definition;
        _indexOf = definition.Groups.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        _columnOf = (definition.Draws?.Columns ?? []).Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        foreach (ParameterKey key in definition.Draws?.Columns ?? [])
        {
            _spreads[key] = SpreadOf([.. definition.Draws!.Rows.Select(row => row[_columnOf[key]])]);
        }

        foreach ((ParameterKey key, Distribution distribution) in definition.UncertainValues)
        {
            (double low, double high) = distribution.MiddleRange(Tail);
            _spreads[key] = new(distribution.Mean, low, high);
        }
    }

    public IEnumerable<ParameterKey> KeysOf(Parameter? parameter) => _spreads.Keys.Where(key => key.Parameter == parameter);

    /// <summary>The spread of one value, or of a parameter of the only group. Null if it is not drawn.</summary>
    public Spread? Of(Parameter? parameter, string? group) =>
        parameter is not { } name ? null
        : _spreads.TryGetValue(new(name, group), out Spread spread) ? spread
        : group is null && _definition.Groups is [var only] ? Of(name, only.Name)
        : null;

    /// <summary>
    /// The spread of the mean of several groups' values, by population. Joint draws tell how far those move together. Separate
    /// distributions do not, so each is taken to its own percentile.
    /// </summary>
    public Spread Together(IReadOnlyList<ParameterKey> keys)
    {
        double People(ParameterKey key) => _definition.Groups[_indexOf[key.Group!]].Population;
        double people = keys.Sum(People);
        double Mean(Func<ParameterKey, double> value) => keys.Sum(key => People(key) * value(key)) / people;
        return keys.All(_columnOf.ContainsKey)
            ? SpreadOf([.. _definition.Draws!.Rows.Select(row => Mean(key => row[_columnOf[key]]))])
            : new(Mean(key => _spreads[key].Mean), Mean(key => _spreads[key].Low), Mean(key => _spreads[key].High));
    }

    /// <summary>The scenario with each uncertain value fixed at its mean.</summary>
    public ScenarioDefinition AtMeans()
    {
        ScenarioDefinition certain = _definition with { UncertainValues = [], Draws = null };
        foreach (Parameter parameter in _spreads.Keys.Select(key => key.Parameter).Distinct().Order())
        {
            ScenarioValue value = ScenarioValues.Of(parameter);
            double?[] values = value.ReadAll(certain);
            foreach (ParameterKey key in KeysOf(parameter))
            {
                int first = key.Group is null ? 0 : _indexOf[key.Group];
                foreach (ref double? own in values.AsSpan(first, key.Group is null ? values.Length : 1))
                {
                    // A group can have two factors on transmission: its own and everyone's.
                    own = parameter == Parameter.TransmissionFactor ? own * _spreads[key].Mean
                        : own is null ? null
                        : _spreads[key].Mean;
                }
            }

            certain = values.All(own => own is null) ? certain : value.Write(certain, values);
        }

        return certain;
    }

    private static Spread SpreadOf(double[] draws) => new(
        draws.Average(),
        draws.QuantileCustom(Tail, QuantileDefinition.R7),
        draws.QuantileCustom(1 - Tail, QuantileDefinition.R7));
}
