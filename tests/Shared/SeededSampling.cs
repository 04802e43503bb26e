using CsCheck;

namespace Equipath.Testing;

/// <summary>CsCheck's own seed fixes only the first case. These are the same cases on every run.</summary>
internal static class SeededSampling
{
    public static void SampleSeeded<T>(this Gen<T> generator, int cases, Action<T> assert)
    {
        var seeds = new PCG(1, 1);
        for (int index = 0; index < cases; index++)
        {
            generator.Sample(assert, seed: new PCG(1, seeds.Next64()).ToString(), iter: 1, threads: 1);
        }
    }
}
