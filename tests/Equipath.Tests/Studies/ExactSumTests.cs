using CsCheck;
using Equipath.Studies;

namespace Equipath.Tests.Studies;

public class ExactSumTests
{
    /// <summary>Values of either sign and of sizes far apart, with ties and zeros among them.</summary>
    private static readonly Gen<double[]> Values = Gen.Select(Gen.Int[-40, 40], Gen.Int[0, 30]).SelectMany((size, spread) =>
        Gen.Select(Gen.Double[-1, 1], Gen.Int[0, spread], Gen.Int[0, 9], (value, power, tie) =>
            (tie < 2 ? tie : value * Math.Pow(10, power)) * Math.Pow(10, size)).Array[1, 300]);

    [Fact]
    public void Sums_are_the_same_in_any_order_and_any_division() => AssertOrderIsIrrelevant<ExactSum>();

    [Fact]
    public void Moments_are_the_same_in_any_order_and_any_division() => AssertOrderIsIrrelevant<Moments>();

    [Fact]
    public void Sketches_are_the_same_in_any_order_and_any_division() => AssertOrderIsIrrelevant<PercentileSketch>();

    [Fact]
    public void The_mean_of_equal_values_is_that_value_and_has_no_error() =>
        Gen.Select(Gen.Double[0.1, 1], Gen.Int[-100, 100], Gen.Int[1, 700])
            .SampleSeeded(200, drawn =>
            {
                var (fraction, power, count) = drawn;
                double value = fraction * Math.Pow(10, power);
                Assert.Equal(new Estimate(value, 0), Of<Moments>(Enumerable.Repeat(value, count)).Estimate(count));
            });

    [Fact]
    public void Large_values_that_cancel_leave_the_small_ones() =>
        Assert.Equal(0.25, Of<ExactSum>([1e18, 0.75, -1e18]).DividedBy(3));

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1)]
    [InlineData(1e15)]
    public void A_spread_far_below_the_mean_keeps_its_standard_error_in_any_unit(double unit)
    {
        Estimate estimate = Of<Moments>(new[] { 1.0, 2, 3, 4, 5 }.Select(value => (1e8 + value) * unit)).Estimate(5);

        Assert.Equal(1e8 + 3, estimate.Mean / unit, 1e-6);
        Assert.Equal(Math.Sqrt(2.5 / 5), estimate.Se / unit, 1e-6);
    }

    [Fact]
    public void Percentiles_are_within_the_stated_share_of_the_range() =>
        Gen.Select(Values, Gen.Double[0, 1])
            .SampleSeeded(500, drawn =>
            {
                var (values, share) = drawn;
                double error = Of<PercentileSketch>(values).Percentile(share) - Percentile(values, share);
                Assert.True(Math.Abs(error) <= 0.008 * (values.Max() - values.Min()) + 1e-100, $"off by {error}");
            });

    [Fact]
    public void A_narrow_band_far_from_zero_is_resolved()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 5000).Select(_ => 0.3 + 1e-9 * random.NextDouble())];

        Assert.Equal(Percentile(values, 0.1), Of<PercentileSketch>(values).Percentile(0.1), 8e-12);
    }

    [Fact]
    public void Orders_that_sit_at_zero_or_at_a_limit_give_exact_percentiles()
    {
        PercentileSketch sketch = Of<PercentileSketch>([0, 0, 0, 0.0001, 0.1, 0.15, 0.1999, 0.2, 0.2, 0.2]);

        Assert.Equal((0, 0.2), (sketch.Percentile(0.1), sketch.Percentile(0.9)));
    }

    private static void AssertOrderIsIrrelevant<T>()
        where T : struct, IMergeable<T> =>
        Gen.Select(Values, Gen.Int, Gen.Int[1, 40])
            .SampleSeeded(300, drawn =>
            {
                var (values, seed, size) = drawn;
                double[] shuffled = [.. values];
                new Random(seed).Shuffle(shuffled);
                T merged = default;
                foreach (double[] part in shuffled.Chunk(size))
                {
                    T stored = default;
                    stored.Read(new BinaryReader(new MemoryStream(Bytes(Of<T>(part)))));
                    merged.Merge(in stored);
                }

                Assert.Equal(Bytes(Of<T>(values)), Bytes(merged));
            });

    private static T Of<T>(IEnumerable<double> values)
        where T : struct, IMergeable<T>
    {
        T summary = default;
        foreach (double value in values)
        {
            summary.Add(value);
        }

        return summary;
    }

    private static byte[] Bytes<T>(T summary)
        where T : struct, IMergeable<T>
    {
        using var stream = new MemoryStream();
        summary.Write(new BinaryWriter(stream));
        return stream.ToArray();
    }

    private static double Percentile(double[] values, double share) =>
        MathNet.Numerics.Statistics.Statistics.QuantileCustom(values, share, MathNet.Numerics.Statistics.QuantileDefinition.R7);
}
