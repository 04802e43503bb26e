using System.Text;

namespace Equipath.Studies;

/// <summary>
/// The sums of some of a study's runs. It is the same, to the byte, whatever the order of those runs and however they were
/// divided, and its size does not depend on how many there are.
/// </summary>
internal sealed class Tally(StudyLayout layout)
{
    private const int Format = 1;

    public RunSet Runs { get; } = new(layout.Design.Runs);

    public PolicyTally[] Policies { get; } = [.. layout.Design.Policies.Select((_, policy) => new PolicyTally(layout, policy))];

    /// <summary>By policy. They come with run 0, so that only one of a study's shards has to work them out.</summary>
    public SolverFacts?[] Facts { get; } = new SolverFacts?[layout.Design.Policies.Length];

    private IEnumerable<IAccumulators> Rows => Policies.SelectMany(policy => policy.Rows);

    /// <exception cref="InvalidDataException">The stream is cut short, or does not hold a tally of this layout.</exception>
    public static Tally Read(StudyLayout layout, Stream stream)
    {
        var tally = new Tally(layout);
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        try
        {
            tally.Read(reader);
            return tally;
        }
        catch (Exception exception) when (exception is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException("The tally is damaged or cut short.", exception);
        }
    }

    public void Add(int run, RunValues[] world)
    {
        Runs.Add(run);
        foreach (PolicyTally policy in Policies)
        {
            policy.Add(world);
        }
    }

    public void Merge(Tally other)
    {
        if (Runs.Overlaps(other.Runs))
        {
            throw new InvalidOperationException("Both tallies hold the same run.");
        }

        Runs.Merge(other.Runs);
        foreach (var (row, addition) in Rows.Zip(other.Rows))
        {
            row.Merge(addition);
        }

        for (int policy = 0; policy < Facts.Length; policy++)
        {
            Facts[policy] ??= other.Facts[policy];
        }
    }

    public void Write(Stream stream)
    {
        // The values are written a byte at a time, which only a buffer makes quick. Disposing of it would close the stream.
        using var writer = new BinaryWriter(new BufferedStream(stream, 1 << 16), Encoding.UTF8, leaveOpen: true);
        writer.Write(Format);
        writer.Write(Policies.Length);
        Runs.Write(writer);
        foreach (SolverFacts? facts in Facts)
        {
            writer.Write(facts is not null);
            facts?.Write(writer);
        }

        foreach (IAccumulators row in Rows)
        {
            row.Write(writer);
        }
    }

    private void Read(BinaryReader reader)
    {
        if (reader.ReadInt32() != Format || reader.ReadInt32() != Policies.Length)
        {
            throw new InvalidDataException("The tally is of another format or another study.");
        }

        Runs.Read(reader);
        for (int policy = 0; policy < Facts.Length; policy++)
        {
            Facts[policy] = reader.ReadBoolean() ? SolverFacts.Read(reader) : null;
        }

        foreach (IAccumulators row in Rows)
        {
            row.Read(reader);
        }
    }
}
