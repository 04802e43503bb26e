using static System.FormattableString;

namespace Equipath;

/// <summary>The faults of a definition. Each place is a key of the scenario file, such as <c>group[2].mortality</c>.</summary>
internal sealed class KeyFaults
{
    public List<Fault> All { get; } = [];

    public static string GroupKey(int index, string key) => Invariant($"group[{index}].{key}");

    public void Add(string key, FormattableString cause, FormattableString cure) =>
        All.Add(new Fault(key, Invariant(cause), Invariant(cure)));

    /// <summary>Adds a fault if a value is given and is out of its range.</summary>
    public void Check(string key, double? value, Quantity quantity)
    {
        if (value is { } given && !quantity.Allows(given))
        {
            All.Add(quantity.Refuse(key, key, given));
        }
    }

    /// <summary>The same for a value of a group.</summary>
    public void Check(int index, Group group, string key, double? value, Quantity quantity)
    {
        if (value is { } given && !quantity.Allows(given))
        {
            All.Add(quantity.Refuse(GroupKey(index, key), $"group \"{group.Name}\": {key}", given));
        }
    }
}
