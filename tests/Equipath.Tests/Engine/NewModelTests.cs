using Equipath.Epidemic;
using Equipath.Kernels;
using Equipath.Models;
using Equipath.Numerics;
using Equipath.Solvers;

namespace Equipath.Tests.Engine;

/// <summary>A model that the product lacks gets its gradient, its plan and its sampler from its diagram alone.</summary>
[Trait("Category", "Lanes")]
public sealed class NewModelTests
{
    private const int Testing = 2;

    private static readonly Model Model = new(
        Scenario.Create(Cases.Mixing with { DecideEvery = 10, Disease = new() { Noise = 0.1 } }), one => new Asymptomatic(one));

    [Fact]
    public void Its_gradient_matches_finite_differences()
    {
        var problem = new GuideProblem(Model, eta: 1, WorkerPool.Sequential) { Smoothing = new(0.1, 0.02) };
        OrderTable orders = new(Model), gradient = new(Model);
        double ValueWith(double change, int decision, int control, Range groups)
        {
            orders.Values.Fill(0.02);
            orders.Control(decision, control)[groups].Fill(0.02 + change);
            return problem.Value(orders);
        }

        problem.StartFrom(Model.MeanWorld.State);
        ValueWith(0, 0, 0, ..);
        problem.Gradient(orders, gradient);
        foreach (var (decision, control, groups) in new[] { (0, 0, ..1), (2, 1, 1..2), (0, Testing, ..), (5, Testing, ..) })
        {
            double slope = (ValueWith(1e-6, decision, control, groups) - ValueWith(-1e-6, decision, control, groups)) / 2e-6;
            Assert.Equal(1, gradient.Control(decision, control)[groups].ToArray().Sum() / slope, 1e-5);
        }
    }

    [Fact]
    public void Its_plan_beats_no_action_and_tests_everyone_alike()
    {
        RunRecord planned = Model.Once(new GuidedPolicy(Model.Plan(1), samples: 32, seed: 1, CancellationToken.None));

        Assert.InRange(planned.Objective(1) / Model.Once(Scripted.Nothing).Objective(1), 0, 0.7);
        Assert.InRange(Assert.Single(planned.Orders[Testing][..Model.Groups].Distinct()), 0.01, 0.3);
        Assert.Equal(0, planned.Counts.TrimmedOrders + planned.Counts.UnconvergedDecisions);
    }

    /// <summary>The newly infected spread it at half the rate without symptoms. Mass testing finds and removes them.</summary>
    private sealed class Asymptomatic : ScenarioDiagram
    {
        public Asymptomatic(Scenario scenario)
            : base(scenario, fastestVaccination: 1, fastestIsolation: _ => 1)
        {
            var everyone = Partition.Whole(Each(group => group.Population));
            Control testing = Order(new(CostKind.Lockdown, Each(_ => 0.3)) { QuadraticCost = 5, SharedBy = everyone });
            Expr i = Compartment("I", Value(Parameter.Infected));
            Expr s = Compartment("S", Value(group => 1 - group.Infected));
            Expr a = Compartment("A", 0), r = Compartment("R", 0), d = Compartment("D", 0);

            Flow(s, a, Force(i + 0.5 * a));
            GiveDoses(Flow(s, r, Vaccination.InEffect));
            Flow(a, i, 0.25);
            Flow(a, r, testing.InEffect);
            Flow(i, r, Value(Parameter.Recovery) + Isolation);
            Flow(i, d, Value(Parameter.Mortality));

            Charge(CostKind.Illness, Value(group => group.Output) * (i + d));
            this[Observable.Infectious] = i + a;
            this[Observable.Burden] = this[Observable.Deceased] = d;
            StepsPerDay = 2;
            AftermathDays = 30;
        }
    }
}
