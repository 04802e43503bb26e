namespace Equipath.Studies;

/// <summary>A row of summaries, each of which takes one value from every run.</summary>
internal interface IAccumulators
{
    /// <summary>Takes in a row of the same kind and length.</summary>
    void Merge(IAccumulators other);

    void Write(BinaryWriter writer);

    void Read(BinaryReader reader);
}

/// <inheritdoc cref="IAccumulators"/>
internal sealed class Accumulators<T>(int count) : IAccumulators
    where T : struct, IMergeable<T>
{
    private readonly T[] _cells = new T[count];

    public int Count => _cells.Length;

    public ref T this[int index] => ref _cells[index];

    /// <summary>Gives each cell the value at its own index.</summary>
    public void Add(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < _cells.Length; i++)
        {
            _cells[i].Add(values[i]);
        }
    }

    public void Merge(IAccumulators other)
    {
        T[] others = ((Accumulators<T>)other)._cells;
        for (int i = 0; i < _cells.Length; i++)
        {
            _cells[i].Merge(in others[i]);
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_cells.Length);
        foreach (ref T cell in _cells.AsSpan())
        {
            cell.Write(writer);
        }
    }

    public void Read(BinaryReader reader)
    {
        if (reader.ReadInt32() != _cells.Length)
        {
            throw new InvalidDataException("The tally is of a study of another size.");
        }

        foreach (ref T cell in _cells.AsSpan())
        {
            cell.Read(reader);
        }
    }
}
