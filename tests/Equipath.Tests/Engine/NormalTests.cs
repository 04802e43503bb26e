using Equipath.Numerics;
using Equipath.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Equipath.Tests.Engine;

[Trait("Category", "Lanes")]
public sealed class NormalTests
{
    /// <summary>The first normals of one stream.</summary>
    internal static double[] Stream(ulong key, int stream, int count) =>
        [.. Draw<Floats>(key, stream, count).Select(lanes => Floats.Get(lanes, 0))];

    [Fact]
    public void Each_normal_is_within_a_hundred_thousandth_of_the_exact_transform()
    {
        var random = new Random(1);
        uint[] edges = [0, 1, 2, 3, 1000, 0x7FFFFFFF, 0x80000000, 0xB504F333, 0xFFFFFF00, 0xFFFFFFFF];
        foreach (uint word in edges.Concat(
            Enumerable.Range(0, 50_000).Select(_ => (uint)random.NextInt64(1L << 32) >> random.Next(24))))
        {
            uint turn = word * 2654435761;
            double radius = Math.Sqrt(-2 * Math.Log(((float)(int)(word >> 1) + 0.5f) / 2147483648.0));
            double angle = (float)(int)turn / 2147483648.0 * Math.PI / 2;
            var (sine, cosine) = NormalLanes<Floats>.Direction(Floats.Word(turn));
            var ours = NormalLanes<Floats>.Radius(Floats.Word(word));
            Assert.Equal(radius * Math.Sin(angle), Floats.Get(ours * sine, 0), 1e-5);
            Assert.Equal(radius * Math.Cos(angle) * (turn % 2 == 0 ? 1 : -1), Floats.Get(ours * cosine, 0), 1e-5);
        }
    }

    [Fact]
    public void Moments_and_tails_are_those_of_a_normal()
    {
        const int Count = 1 << 22;
        double[] z = [.. Draw<Floats>(7, 0, Count / Floats.Count)
            .SelectMany(lanes => Enumerable.Range(0, Floats.Count).Select(lane => Floats.Get(lanes, lane)))];
        foreach (var (power, moment, variance) in new[] { (1, 0.0, 1.0), (2, 1, 2), (3, 0, 15), (4, 3, 96), (6, 15, 10170) })
        {
            Assert.Equal(moment, z.Average(value => Math.Pow(value, power)), 4 * Math.Sqrt(variance / Count));
        }

        foreach (double edge in new[] { 0.5, 1, 2, 3, 4, 4.5 })
        {
            double expected = Count * Normal.CDF(0, 1, -edge);
            Assert.Equal(expected, z.Count(value => value > edge), 4 * Math.Sqrt(expected));
            Assert.Equal(expected, z.Count(value => value < -edge), 4 * Math.Sqrt(expected));
        }
    }

    [Fact]
    public void Lanes_keys_and_successive_draws_are_independent()
    {
        const int Count = 40_000;
        var lanes = Draw<WideFloats>(3, 0, Count + 2);
        double[][] series =
        [
            .. Enumerable.Range(0, WideFloats.Count)
                .Select(lane => lanes.Take(Count).Select(z => WideFloats.Get(z, lane)).ToArray()),
            Stream(4, 0, Count), Stream(3, 16, Count), Stream(3, 0, Count + 2)[1..^1], Stream(3, 0, Count + 2)[2..],
        ];
        for (int a = 0; a < series.Length; a++)
        {
            for (int b = 0; b < a; b++)
            {
                Assert.Equal(0, Correlation.Pearson(series[a], series[b]), 4.5 / Math.Sqrt(Count));
                Assert.Equal(
                    0, Correlation.Pearson(series[a].Select(z => z * z), series[b].Select(z => z * z)), 4.5 / Math.Sqrt(Count));
            }
        }
    }

    [Fact]
    public void A_stream_is_the_same_in_any_lane_of_any_width()
    {
        var wide = Draw<WideFloats>(9, 16, 50);
        for (int lane = 0; lane < WideFloats.Count; lane++)
        {
            Assert.Equal(Stream(9, 16 + lane, 50), wide.Select(z => WideFloats.Get(z, lane)));
        }
    }

    [Fact]
    public void The_fast_exponential_is_as_accurate_as_stated()
    {
        for (double x = -700; x <= 700; x += 0.0937)
        {
            Assert.Equal(1, Doubles.Get(Doubles.Exp(Doubles.All(x)), Doubles.Count - 1) / Math.Exp(x), 1e-11);
        }
    }

    private static T[] Draw<T>(ulong key, int firstStream, int count)
        where T : unmanaged, IWordLanes<T>
    {
        var normals = new T[count];
        new NormalLanes<T>(key, firstStream).Fill(normals);
        return normals;
    }
}
