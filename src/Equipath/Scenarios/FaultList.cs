namespace Equipath;

/// <summary>Reports faults of one kind without burying the reader when every row of a large file has one.</summary>
internal sealed class FaultList
{
    private const int MostShown = 20;

    private readonly List<Fault> _all = [];

    /// <summary>Whether further faults are only counted, so that a costly cure need not be worked out.</summary>
    public bool IsFull => _all.Count > MostShown;

    /// <summary>The first faults, and then one that counts the rest.</summary>
    public List<Fault> Shown => Shorten(_all);

    public static void ThrowIfAny(IEnumerable<Fault> faults)
    {
        if (Shorten(faults) is { Count: > 0 } shown)
        {
            throw new InputException([.. shown]);
        }
    }

    public static List<Fault> Shorten(IEnumerable<Fault> faults)
    {
        List<Fault> all = [.. faults];
        if (all.Count <= MostShown + 1)
        {
            return all;
        }

        string cause = FormattableString.Invariant($"from here on there are {all.Count - MostShown} more faults like these.");
        return [.. all[..MostShown], new Fault(all[MostShown].Place, cause, "Mend them in the same way.")];
    }

    /// <summary>Many rows can share one faulty setting, which is then listed once.</summary>
    public void Add(Fault fault)
    {
        if (_all.Count == 0 || _all[^1] != fault)
        {
            _all.Add(fault);
        }
    }

    public void Add(string place, string cause, string cure) => Add(new Fault(place, cause, cure));

    public void ThrowIfAny() => ThrowIfAny(_all);
}
