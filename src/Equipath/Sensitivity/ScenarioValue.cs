using System.Collections.Immutable;

namespace Equipath.Sensitivity;

/// <summary>A number in a scenario that can be given another value.</summary>
/// <param name="Key">Its key in a scenario file. A key of the groups has no section.</param>
/// <param name="Read">Its value for a group; null where the scenario has none.</param>
/// <param name="Write">Gives it a value for each group, in the scenario's order.</param>
internal sealed record ScenarioValue(
    string Key, Func<ScenarioDefinition, Group, double?> Read, Func<ScenarioDefinition, double?[], ScenarioDefinition> Write)
{
    /// <summary>The key without its section.</summary>
    public string Name => Key[(Key.LastIndexOf('.') + 1)..];

    /// <summary>What it is called among the values that a scenario can make uncertain, if it is one.</summary>
    public Parameter? Parameter => ParameterNames.Find(Name);

    /// <summary>Whether one group can have its own.</summary>
    public bool IsByGroup { get; init; } = true;

    /// <summary>Factors on the scenario's value. Without them it is varied only if it is uncertain or is asked for.</summary>
    public (double Low, double High)? DefaultRange { get; init; }

    public double?[] ReadAll(ScenarioDefinition definition) => IsByGroup
        ? [.. definition.Groups.Select(group => Read(definition, group))]
        : [.. Enumerable.Repeat(Read(definition, definition.Groups[0]), definition.Groups.Length)];

    public ScenarioValue Varied(double low, double high) => this with { DefaultRange = (low, high) };

    /// <summary>A value that each group has.</summary>
    public static ScenarioValue OfGroups(string key, Func<Group, double?> read, Func<Group, double, Group> write) => new(
        key,
        (_, group) => read(group),
        (definition, values) => KeepFixedR0(definition, definition with { Groups = Each(definition, values, write) }));

    /// <summary>A value that all groups share. Only a draw can give a group its own, so that is how such a one is held.</summary>
    public static ScenarioValue Shared(
        string key, Func<ScenarioDefinition, double?> read, Func<ScenarioDefinition, double, ScenarioDefinition> write)
    {
        Parameter? name = ParameterNames.Find(key[(key.LastIndexOf('.') + 1)..]);
        double? Read(ScenarioDefinition definition, Group group) => definition.UncertainValues
            .FirstOrDefault(own => own.Key.Parameter == name && own.Key.Group == group.Name)?.Distribution.Mean
            ?? read(definition);
        ScenarioDefinition Write(ScenarioDefinition definition, double?[] values)
        {
            IEnumerable<UncertainValue> own = definition.Groups.Zip(values).Where(pair => pair.Second != values[0]).Select(pair =>
                new UncertainValue(new(name!.Value, pair.First.Name), new(DistributionShape.Normal, pair.Second!.Value, 0)));
            return write(definition, values[0]!.Value) with
            {
                UncertainValues = [.. definition.UncertainValues.Where(value => value.Key.Parameter != name), .. own],
            };
        }

        return new(key, Read, Write) { IsByGroup = name is not null };
    }

    /// <summary>The same shared value, which a group may replace with its own from some format on.</summary>
    public ScenarioValue OrOwn(Func<Group, double?> read, Func<Group, double, Group> write, int fromFormat = 1) => new(
        Key,
        (definition, group) => read(group) ?? Read(definition, group),
        (definition, values) => definition.Format < fromFormat
            ? Write(definition, values)
            : definition with { Groups = Each(definition, values, write) });

    /// <summary>Multiplies each entry of beta by a factor that depends on its row and its column.</summary>
    public static ScenarioDefinition ScaleTransmission(ScenarioDefinition definition, Func<int, int, double> factor)
    {
        var index = definition.Groups.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        return definition with
        {
            Groups = [.. definition.Groups.Select((group, j) => group with { Transmission = group.Transmission * factor(j, j) })],
            Mixing =
            [
                .. definition.Mixing.Select(one => one with { Rate = one.Rate * factor(index[one.Group], index[one.Source]) }),
            ],
        };
    }

    private static ImmutableArray<Group> Each(
        ScenarioDefinition definition, double?[] values, Func<Group, double, Group> write) =>
        [.. definition.Groups.Select((group, j) => values[j] is { } value ? write(group, value) : group)];

    /// <summary>Where R0 is fixed, a case that ends sooner passes on more in a day, as it does in a run that draws one.</summary>
    private static ScenarioDefinition KeepFixedR0(ScenarioDefinition before, ScenarioDefinition after) =>
        ScaleTransmission(after, (_, source) =>
            before.Groups[source].FixedR0 ? after.Groups[source].RemovalRate / before.Groups[source].RemovalRate : 1);
}
