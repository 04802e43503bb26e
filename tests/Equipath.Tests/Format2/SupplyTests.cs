using CsCheck;
using Equipath.Epidemic;
using Equipath.Solvers;
using Equipath.Tests.Engine;

namespace Equipath.Tests.Format2;

/// <summary>Planning within a daily limit, a stock and deliveries, all of which are linear in format 2.</summary>
public sealed class SupplyTests
{
    [Fact]
    public void The_projection_keeps_every_limit_and_nothing_else_that_does_is_nearer() => Gen.Int.SampleSeeded(60, seed =>
    {
        var random = new Random(seed);
        Model model = Limited(seed, random);
        OrderTable ceilings = Table(model, () => 0.05), mobility = Table(model, () => Math.Exp(6 * random.NextDouble()));
        OrderTable wanted = Table(model, () => 0.08 * random.NextDouble() - 0.02), nearest = new(model);
        var projection = new SupplyProjection(model, ceilings);
        projection.StartFrom(model.MeanWorld.State);
        nearest.CopyFrom(wanted);

        projection.Project(nearest, mobility);

        Assert.Equal(0, Play(model, nearest).Counts.TrimmedOrders);
        for (int trial = 0; trial < 20; trial++)
        {
            // The nearest point of a convex set makes an obtuse angle between the wanted one and any other in the set.
            OrderTable other = Table(model, () => 0.05 * Math.Pow(random.NextDouble(), 4));
            projection.Project(other);
            double product = 0;
            for (int at = 0; at < other.Values.Length; at++)
            {
                double push = wanted.Values[at] - nearest.Values[at];
                product += push == 0 ? 0 : push * (other.Values[at] - nearest.Values[at]) / mobility.Values[at];
            }

            Assert.InRange(product, double.MinValue, 1e-9);
        }
    });

    [Fact]
    public void A_plan_needs_no_trimming_and_no_small_change_within_the_limits_improves_it() => Gen.Int.SampleSeeded(5, seed =>
    {
        var random = new Random(seed);
        Model model = Limited(seed, random);
        GuidePlan plan = model.Plan();
        RunRecord planned = Play(model, plan.Orders);

        Assert.True(plan.Converged);
        Assert.Equal(0, planned.Counts.TrimmedOrders);
        for (int trial = 0; trial < 30; trial++)
        {
            // The simulator, not the projection, cuts the changed orders to the limits.
            OrderTable changed = new(model);
            changed.CopyFrom(plan.Orders);
            changed.Vaccination(random.Next(model.Decisions))[random.Next(3)] += 0.002;
            changed.Vaccination(random.Next(model.Decisions))[random.Next(3)] *= 0.7;
            Assert.InRange(Play(model, changed).Cost / planned.Cost, 0.999, double.MaxValue);
        }
    });

    private static Model Limited(int seed, Random random)
    {
        ScenarioDefinition scenario = Synthetic.Scenario(seed, groups: 3, days: 42, aftermath: 30);
        double people = scenario.Groups.Sum(group => group.Population);
        double? Some(double most) => random.Next(4) == 0 ? null : Math.Round(people * most * random.NextDouble());
        return (scenario with
        {
            Vaccination = scenario.Vaccination with
            {
                MaxRate = 0.05,
                DosesPerDay = Some(0.02),
                Stock = Some(0.2),
                Deliveries = [new(10, Some(0.3) ?? 1), new(28, Some(0.1) ?? 1)],
            },
        }).Compile();
    }

    private static OrderTable Table(Model model, Func<double> vaccination)
    {
        var table = new OrderTable(model);
        for (int at = 0; at < model.Decisions * model.Groups; at++)
        {
            table.Vaccination(at / model.Groups)[at % model.Groups] = vaccination();
        }

        return table;
    }

    private static RunRecord Play(Model model, OrderTable orders) =>
        model.Once(new Scripted((day, j) => (orders.Vaccination(day / 7)[j], orders.Lockdown(day / 7)[j])));
}
