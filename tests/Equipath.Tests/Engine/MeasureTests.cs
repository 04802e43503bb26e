using CsCheck;
using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Tests.Engine;

[Trait("Category", "Lanes")]
public sealed class MeasureTests
{
    private static readonly Gen<(double Burden, double People, int Wealth)[]> Tables =
        Gen.Select(Gen.Int[1, 400].Select(thousandths => thousandths / 1000.0), Gen.Double[1, 100], Gen.Int[0, 9]).Array[1, 50];

    public static TheoryData<string> Names { get; } = [.. Measures.All.Select(measure => measure.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_measure_equals_its_definition_in_every_lane_type(string name) =>
        Gen.Select(Tables, Gen.Int[1, 5].Select(halves => halves / 2.0)).SampleSeeded(
        60,
        drawn =>
        {
            var (table, aversion) = drawn;
            double[] y = [.. table.Select(row => row.Burden)], people = [.. table.Select(row => row.People)];
            double[] wealth = [.. table.Select(row => (double)row.Wealth)];
            double expected = PlainMeasures.Value(name, y, people, wealth, aversion);
            var (measure, population) = (Measures.Find(name)!, new Population(people, wealth, aversion));
            Assert.Equal(expected, measure.Value(y, population), 1e-10 * (1 + expected));
            var doubles = measure.For<Doubles>(population).Value([.. y.Select(Doubles.All)]);
            var floats = measure.For<Floats>(population).Value([.. y.Select(Floats.All)]);
            Assert.Equal(expected, Doubles.Get(doubles, 1), 1e-9 * (1 + expected));
            Assert.Equal(expected, Floats.Get(floats, 2), 1e-5 * (1 + expected));
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_smooth_form_has_the_gradient_it_claims_and_tends_to_the_penalty(string name) => Tables.SampleSeeded(
        30,
        table =>
        {
            var formula = Measures.Find(name)!.For<Scalar>(
                new([.. table.Select(row => row.People)], [.. table.Select(row => (double)row.Wealth)]));
            Scalar[] y = [.. table.Select(row => (Scalar)row.Burden)], gradient = new Scalar[y.Length],
                unused = new Scalar[y.Length];
            double penalty = formula.Penalty(y);
            Assert.Equal(penalty, formula.Smooth(y, new Smoothing(1e-6, 0.2), gradient), 1e-4 * (1 + penalty));
            var smoothing = new Smoothing(0.1, 0.2);
            formula.Smooth(y, smoothing, gradient);
            for (int j = 0; j < y.Length; j += 3)
            {
                double At(double change) =>
                    formula.Smooth([.. y.Select((burden, k) => k == j ? burden + change : burden)], smoothing, unused);
                Assert.Equal((At(1e-8) - At(-1e-8)) / 2e-8, gradient[j], 1e-4 * (1 + Math.Abs(gradient[j])));
            }
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void It_stays_finite_and_sensible_when_burdens_are_zero_tiny_or_tied(string name)
    {
        var measure = Measures.Find(name)!;
        double[][] equal = [[0, 0, 0], [0.2, 0.2, 0.2], [1e-300, 1e-300, 1e-300], [0.3], [0]];
        double[][] unequal = [[0, 0, 0.1], [1e-25, 0, 3e-25], [1e-200, 1e-12, 0.5]];
        foreach (double[] y in equal.Concat(unequal))
        {
            foreach (double aversion in new[] { 0, 0.5, 1, 20 })
            {
                var population =
                    new Population(new double[] { 1, 5, 2 }[..y.Length], new double[] { 1, 2, 3 }[..y.Length], aversion);
                var gradient = new Doubles[y.Length];
                double smooth = Doubles.Get(
                    measure.For<Doubles>(population).Smooth([.. y.Select(Doubles.All)], new(0.01, 0.1), gradient), 0);
                double single = Floats.Get(measure.For<Floats>(population).Penalty([.. y.Select(Floats.All)]), 0);
                double penalty = measure.For<Scalar>(population).Penalty([.. y.Select(Scalar.All)]);
                Assert.All([smooth, single, penalty, .. gradient.Select(slope => Doubles.Get(slope, 0))], value =>
                    Assert.True(double.IsFinite(value)));
                if (equal.Contains(y))
                {
                    Assert.Equal(name == "worst-off" ? y[0] : 0, penalty, 1e-14);
                }
                else
                {
                    Assert.True(penalty > 0 || (name, aversion) == ("atkinson", 0));
                }
            }
        }
    }
}
