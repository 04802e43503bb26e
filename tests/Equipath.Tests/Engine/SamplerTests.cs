using Equipath.Epidemic;
using Equipath.Numerics;
using Equipath.Sampling;
using Equipath.Solvers;
using MathNet.Numerics.LinearAlgebra;

namespace Equipath.Tests.Engine;

[Trait("Category", "Lanes")]
public sealed class SamplerTests
{
    private const ulong Key = 42;

    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Check_gives_the_temperature_that_the_sampler_uses(int seed)
    {
        Model model = seed % 3 == 0 ? Format2.Synthetic.Scenario(seed, 3).Compile() : Generated.Model(seed, 3, 45, Features.All);
        Temperature used = Temperature.Of(model), given = Temperature.Of(model.Scenario);

        Assert.Equal(used.Failure, given.Failure);
        Assert.Equal(1, given.Lambda / used.Lambda, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_vector_kernel_matches_the_plain_equations_on_the_same_draws(int seed)
    {
        int groups = new[] { 1, 3, 13, 40 }[seed % 4];
        var model = seed == 1
            ? Cases.ThreeIncomes.Compile()
            : Generated.Model(seed, groups, 45, seed < 8 ? Features.None : Features.All);
        var (centre, tilt, centred, eta) =
            (new OrderTable(model), new OrderTable(model), seed % 3 == 0, model.Definition.Fairness.Weight);
        var proposal = new Proposal(
            model, Temperature.Of(model).Lambda / 10, model.StepsPerDecision, centred ? PathCentre.Tilted : PathCentre.None);
        for (int at = 0; centred && at < centre.Values.Length; at++)
        {
            (centre.Values[at], tilt.Values[at]) = (0.02 + 0.01 * Math.Sin(at), 3 * Math.Cos(at));
        }

        if (centred)
        {
            proposal.CentreOn(centre, tilt);
        }

        Sampler[] samplers = [new Sampler<Floats>(model, eta, proposal), new Sampler<WideFloats>(model, eta, proposal)];
        foreach (var sampler in samplers)
        {
            var sample = new Sample(19, 2 * model.Groups, windows: 0);
            sampler.Draw(model.MeanWorld.State, Key, sample);
            foreach (int path in new[] { 0, 7, 18 })
            {
                double expected = PlainCost(model, proposal, centre, tilt, path, 1);
                Assert.Equal(expected, sample.Costs[path], 2e-4 * Math.Abs(expected));
                if (centred)
                {
                    expected = PlainCost(model, proposal, centre, tilt, path, -1);
                    Assert.Equal(expected, sample.MirroredCosts[path], 2e-4 * Math.Abs(expected));
                }
            }
        }
    }

    [Fact]
    public void The_estimator_is_the_papers_matrix_form_with_the_pseudo_inverse()
    {
        const int Paths = 40;
        var model = (Cases.ThreeIncomes with { Days = 10, Step = 0.5 }).Compile();
        var (planner, orders) = (new PaperPolicy(model, 1, Paths).NewPlanner(), new Orders(model));
        planner.Begin(5, 0);
        planner.Decide(Belief.AtStart(model), orders);

        // G_c has rows S, I and R of each group, and columns V of each group, then L of each.
        var g = Matrix<double>.Build.Dense(9, 6);
        for (int j = 0; j < 3; j++)
        {
            (g[3 * j, j], g[3 * j + 2, j], g[3 * j + 1, 3 + j], g[3 * j + 2, 3 + j]) = (-0.99, 0.99, -0.01, 0.01);
        }

        ulong key = new RandomStream(5, Purpose.Planner, 0).NextWord();
        var (sum, weights, root) = (Vector<double>.Build.Dense(9), 0.0, Math.Sqrt(0.5));
        for (int path = 0; path < Paths; path++)
        {
            double[] eps = [.. NormalTests.Stream(key, path, 6 * 20).Select(z => 0.01 * z)];
            var outcome = new PlainModel(model.Definition).Run(
                (k, j) => new(0, 0, eps[6 * k + j] / root, eps[6 * k + 3 + j] / root, 1),
                PlainMeasures.Penalty(model.Definition));
            double weight = Math.Exp(-(outcome.Cost + outcome.Unfairness).Value / 0.1);
            (sum, weights) = (sum + weight * g * Vector<double>.Build.Dense(eps[..6]) / root, weights + weight);
        }

        var expected = g.Transpose() / 1000 * (g * g.Transpose() / 1000).PseudoInverse() * sum / weights;
        Assert.All(orders.Vaccination.Concat(orders.Lockdown).Zip(expected), pair => Assert.Equal(pair.Second, pair.First, 1e-7));
        Assert.True(expected.L2Norm() > 1e-3);
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(1e-3)]
    [InlineData(1e8)]
    public void Weights_stay_finite_at_any_temperature(double lambda)
    {
        var model = (Cases.ThreeIncomes with
        {
            Vaccination = new() { Cost = lambda / 1e-4, Noise = 0.01 },
            Lockdown = new() { Cost = lambda / 1e-4, Noise = 0.01 },
        }).Compile();
        var (planner, orders) = (new PaperPolicy(model, 1, 100).NewPlanner(), new Orders(model));
        planner.Begin(1, 0);
        double effectiveSamples = planner.Decide(Belief.AtStart(model), orders).EffectiveSamples;
        Assert.Equal(lambda > 1 ? 100 : 1, effectiveSamples, 0.1);
        Assert.All(orders.Vaccination.Concat(orders.Lockdown), order => Assert.InRange(Math.Abs(order), 1e-9, 0.07));
    }

    [Fact]
    public void A_vanishing_epidemic_does_not_linger_among_denormal_numbers()
    {
        int denormal = 0, calls = 0;
        double Watch(ReadOnlySpan<double> burdens, ReadOnlySpan<double> shares)
        {
            (calls, denormal) = (calls + 1, denormal + (float.IsSubnormal((float)burdens[0]) ? 1 : 0));
            return 0;
        }

        var model = (Cases.ThreeIncomes with
        {
            Days = 3650,
            Groups = [Cases.ThreeIncomes.Groups[0] with { Transmission = 0.02, Mortality = 0 }],
            Fairness = new() { Measure = "watch", Custom = Watch },
        }).Compile();
        Sampler.For(model, 1, new Proposal(model, 0.1, 1)).Draw(model.MeanWorld.State, Key, new Sample(16, 2, windows: 0));
        Assert.Equal((16 * 3651, 0), (calls, denormal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_allocates_nothing(bool guided)
    {
        var model = guided
            ? Generated.Model(2, 5, 40, Features.All | Features.Noise)
            : (Cases.ThreeIncomes with { Days = 40 }).Compile();
        IPolicy policy = guided ? new GuidedPolicy(model.Plan(), 32, 1) : new PaperPolicy(model, 1, 32);
        var (simulator, planner) = (new Simulator(model), policy.NewPlanner());
        simulator.Run(policy, planner, 1, 0, CancellationToken.None);
        long before = GC.GetAllocatedBytesForCurrentThread();
        simulator.Run(policy, planner, 1, 1, CancellationToken.None);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static double PlainCost(Model model, Proposal proposal, OrderTable centre, OrderTable tilt, int path, int sign)
    {
        double[] z = NormalTests.Stream(Key, path, 2 * model.Groups * model.Decisions);
        double charge = 0;
        double Order(int step, int control, int j)
        {
            int decision = step / model.StepsPerDecision;
            double noise = sign * proposal.Deviation[control * model.Groups + j] * z[(2 * decision + control) * model.Groups + j];
            charge += tilt.Control(decision, control)[j] * noise * model.Step;
            return centre.Control(decision, control)[j] + noise;
        }

        var outcome = new PlainModel(model.Definition)
            .Run((k, j) => new(Order(k, 0, j), Order(k, 1, j)), PlainMeasures.Penalty(model.Definition));
        return (outcome.Cost - outcome.Effort + model.Definition.Fairness.Weight * outcome.Unfairness).Value + charge;
    }
}
