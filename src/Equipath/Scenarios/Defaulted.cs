namespace Equipath;

/// <summary>
/// A property's value, and whether it was given or left at its default. Two are equal when their values are, so a record that
/// spells out a default equals one that leaves it out.
/// </summary>
internal readonly record struct Defaulted<T>(T Value, bool IsGiven)
    where T : struct
{
    /// <summary>The value if it was given, and otherwise another default.</summary>
    public T Or(T otherDefault) => IsGiven ? Value : otherDefault;

    public bool Equals(Defaulted<T> other) => EqualityComparer<T>.Default.Equals(Value, other.Value);

    public override int GetHashCode() => Value.GetHashCode();
}
