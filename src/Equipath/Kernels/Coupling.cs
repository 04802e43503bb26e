using Equipath.Numerics;

namespace Equipath.Kernels;

/// <summary>A linear map from a value of every group to a value of every group.</summary>
internal abstract class Coupling
{
    public abstract Coupling Transposed { get; }

    /// <summary>Applies it where groups lie side by side in the lanes, for the vectors from the one given on.</summary>
    public abstract void AcrossLanes(ReadOnlySpan<double> sources, int firstVector, Span<Doubles> results);

    /// <summary>Applies it where each group has a whole vector.</summary>
    public abstract void AcrossVectors<T>(ReadOnlySpan<T> sources, Span<T> results)
        where T : unmanaged, ILanes<T>;
}
