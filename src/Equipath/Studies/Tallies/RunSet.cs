namespace Equipath.Studies;

/// <summary>Consecutive runs, numbered from 0.</summary>
internal readonly record struct RunRange(int First, int Count)
{
    /// <summary>Worlds to choose settings in. They are numbered below 0, so no study is scored in them.</summary>
    public static RunRange Practice(int count) => new(-count, count);

    /// <summary>Part k of n, counted from 1. Parts differ in size by at most one run, and may be empty.</summary>
    public static RunRange Shard(int runs, int part, int parts)
    {
        int first = (int)((long)runs * (part - 1) / parts);
        return new RunRange(first, (int)((long)runs * part / parts) - first);
    }
}

/// <summary>Which of a study's runs a tally holds.</summary>
internal sealed class RunSet(int runs)
{
    private readonly byte[] _bits = new byte[(runs + 7) / 8];

    public int Count { get; private set; }

    public bool Contains(int run) => (_bits[run / 8] >> run % 8 & 1) != 0;

    public bool Overlaps(RunSet other) => _bits.Zip(other._bits).Any(pair => (pair.First & pair.Second) != 0);

    public void Add(int run)
    {
        Count += Contains(run) ? 0 : 1;
        _bits[run / 8] |= (byte)(1 << run % 8);
    }

    public void Merge(RunSet other)
    {
        foreach (int run in Enumerable.Range(0, runs).Where(other.Contains))
        {
            Add(run);
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(runs);
        writer.Write(_bits);
    }

    public void Read(BinaryReader reader)
    {
        if (reader.ReadInt32() != runs)
        {
            throw new InvalidDataException("The tally is of a study with another number of runs.");
        }

        reader.ReadExactly(_bits);
        Count = Enumerable.Range(0, runs).Count(Contains);
    }
}
