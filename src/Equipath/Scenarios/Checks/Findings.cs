using static System.FormattableString;

namespace Equipath;

/// <summary>The faults of a definition. Each place is a key of the scenario file, such as <c>group[2].mortality</c>.</summary>
internal sealed class Findings
{
    public List<Fault> Faults { get; } = [];

    public static string GroupKey(int index, string key) => Invariant($"group[{index}].{key}");

    public void Add(string key, FormattableString cause, FormattableString cure) =>
        Faults.Add(new Fault(key, Invariant(cause), Invariant(cure)));

    /// <summary>Checks a value, if it is given.</summary>
    public void Range(string key, double? value, Quantity quantity)
    {
        if (value is { } given && !quantity.Allows(given))
        {
            Faults.Add(quantity.Refuse(key, key, given));
        }
    }

    /// <summary>Checks a value of a group, if it is given.</summary>
    public void Range(int index, Group group, string key, double? value, Quantity quantity)
    {
        if (value is { } given && !quantity.Allows(given))
        {
            Faults.Add(quantity.Refuse(GroupKey(index, key), $"group \"{group.Name}\": {key}", given));
        }
    }
}
