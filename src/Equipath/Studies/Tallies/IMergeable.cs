namespace Equipath.Studies;

/// <summary>A summary of values whose state depends on the values alone, not on their order or how they were divided.</summary>
internal interface IMergeable<T>
    where T : struct, IMergeable<T>
{
    void Add(double value);

    void Merge(in T other);

    void Write(BinaryWriter writer);

    /// <summary>Replaces the state with one that <see cref="Write"/> wrote.</summary>
    void Read(BinaryReader reader);
}
