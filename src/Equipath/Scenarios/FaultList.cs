namespace Equipath;

/// <summary>Reports faults of one kind without burying the reader when every row of a large file has one.</summary>
internal static class FaultList
{
    public const int MostShown = 20;

    public static void ThrowIfAny(IEnumerable<Fault> faults)
    {
        if (Shorten(faults) is { Count: > 0 } shown)
        {
            throw new InputException([.. shown]);
        }
    }

    /// <summary>The first faults, and then one that counts the rest.</summary>
    public static List<Fault> Shorten(IEnumerable<Fault> faults)
    {
        List<Fault> all = [.. faults];
        if (all.Count <= MostShown + 1)
        {
            return all;
        }

        string cause = FormattableString.Invariant($"from here on there are {all.Count - MostShown} more faults like those above.");
        return [.. all[..MostShown], new Fault(all[MostShown].Place, cause, "Mend them in the same way.")];
    }
}
