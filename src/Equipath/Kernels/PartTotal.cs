using System.Runtime.CompilerServices;
using Equipath.Numerics;

namespace Equipath.Kernels;

/// <summary>Gives each group the total over its part, such as all the patients of the hospital that it uses.</summary>
internal sealed class PartTotal(Partition partition) : Coupling
{
    private readonly int[][] _parts = partition.Members;

    public override Coupling Transposed => this;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AcrossLanes(ReadOnlySpan<double> sources, int firstVector, Span<Doubles> results)
    {
        Span<double> numbers = results.AsNumbers();
        foreach (int[] groups in _parts)
        {
            double total = 0;
            foreach (int j in groups)
            {
                total += sources[j];
            }

            foreach (int j in groups)
            {
                int at = j - firstVector * Doubles.Count;
                if ((uint)at < (uint)numbers.Length)
                {
                    numbers[at] = total;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AcrossVectors<T>(ReadOnlySpan<T> sources, Span<T> results)
    {
        foreach (int[] groups in _parts)
        {
            T total = default;
            foreach (int j in groups)
            {
                total += sources[j];
            }

            foreach (int j in groups)
            {
                results[j] = total;
            }
        }
    }
}
