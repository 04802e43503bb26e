using Equipath.Epidemic;
using Equipath.Fairness;
using Equipath.Numerics;
using Equipath.Solvers;

namespace Equipath.Tests.Engine;

[Trait("Category", "Lanes")]
public sealed class AdjointTests
{
    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_adjoint_agrees_with_finite_differences(int seed)
    {
        var model = Generated.Model(seed, new[] { 1, 3, 6, 70 }[seed % 4], 30, seed < 6 ? Features.None : Features.All);
        var (random, world) = (new Random(seed), new World(model));
        while (world.State.Step < seed % 2 * model.StepsPerDecision)
        {
            world.Advance(new Orders(model), null);
        }

        var problem = new GuideProblem(model, model.Definition.Fairness.Weight, WorkerPool.Sequential);
        OrderTable orders = new(model), gradient = new(model), preconditioner = new(model);
        problem.StartFrom(world.State);
        for (int decision = 0; decision < model.Decisions; decision++)
        {
            for (int j = 0; j < model.Groups; j++)
            {
                (orders.Vaccination(decision)[j], orders.Lockdown(decision)[j]) =
                    (0.03 * random.NextDouble(), 0.2 * random.NextDouble());
            }
        }

        problem.Exact(orders);
        problem.Smoothing = new Smoothing(0.1, problem.TypicalBurden());
        problem.EstimatePreconditioner(orders, gradient, preconditioner);
        problem.Supply?.WeighPenalties(preconditioner, 1);
        double value = problem.Value(orders);
        problem.Gradient(orders, gradient);
        for (int trial = 0; trial < 12; trial++)
        {
            var (decision, j) =
                (trial < 2 ? problem.Decision : random.Next(problem.Decision, model.Decisions), random.Next(model.Groups));
            ref double order = ref orders.Control(decision, trial % 2)[j];
            double original = order, slope = gradient.Control(decision, trial % 2)[j];
            order = original + 1e-5;
            double up = problem.Value(orders);
            order = original - 1e-5;
            double down = problem.Value(orders);
            order = original;
            Assert.Equal((up - down) / 2e-5, slope, 1e-4 * Math.Abs(slope) + 1e-8 * Math.Abs(value));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_guides_forecast_is_what_happens_without_noise(int seed)
    {
        var model = Generated.Model(seed, 1 + seed % 7, 20, Features.Model | Features.Measures);
        var plan = model.Plan();
        var record = model.Once(Scripted.Following(plan));
        Assert.Equal(plan.Cost, record.Cost, 1e-9 * plan.Cost);
        Assert.Equal(plan.Unfairness, record.Unfairness, 1e-9 * (1 + plan.Unfairness));
    }
}
