using System.Collections.Immutable;

namespace Equipath;

/// <summary>One thing wrong with the input.</summary>
/// <param name="Place">Where it is: a file and line, an option, or a scenario key such as <c>group[2].mortality</c>.</param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Cure">What to do about it, as a sentence.</param>
public sealed record Fault(string Place, string Cause, string Cure)
{
    /// <summary>The fault as one line: place, cause, cure.</summary>
    public override string ToString() => $"{Place}: {Cause} {Cure}";
}

/// <summary>Input that cannot be used, with every fault that was found in it.</summary>
public sealed class InputException : Exception
{
    internal InputException(string place, string cause, string cure)
        : this([new Fault(place, cause, cure)])
    {
    }

    internal InputException(ImmutableArray<Fault> faults)
        : base(string.Join('\n', faults)) => Faults = faults;

    /// <summary>The faults; there is at least one.</summary>
    public ImmutableArray<Fault> Faults { get; }
}
