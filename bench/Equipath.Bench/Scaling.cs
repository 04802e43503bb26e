using Equipath.Epidemic;
using Equipath.Solvers;

namespace Equipath.Bench;

/// <summary>How time grows with the work, and falls with the threads.</summary>
internal static class Scaling
{
    public static void Threads()
    {
        static Action On(int threads) => () => Study.Frontier(Subjects.CaseStudy, new() { Etas = [0, 1, 2], Threads = threads });
        Clock.AtLeast(1.8, "a frontier, ms: one thread / two", Clock.InTurn(5, On(1), On(2)));

        var large = new Model(Subjects.Ring(3141, "range", 0));
        Action FirstPlan(int threads) => () => GuidePlan.Find(large, 0, threads);
        var (alone, shared) = Clock.InTurn(5, FirstPlan(1), FirstPlan(2));
        Console.WriteLine(
            $"the first plan for 3,141 groups, ms: one thread / two: {alone:0} / {shared:0} = {alone / shared:0.00}");
    }

    public static void TenTimes()
    {
        static Action Plan(Scenario scenario, int runs) => () => Subjects.Plan(scenario, SolverKind.Guided, runs);
        foreach (var (measure, weight) in new[] { ("range", 0.3), ("gini", 0.02) })
        {
            Scenario many = Subjects.Ring(1000, measure, weight), few = Subjects.Ring(100, measure, weight);
            Clock.AtMost(15, $"a plan by {measure}, ms: 1,000 groups / 100", Clock.InTurn(1, Plan(many, 10), Plan(few, 10)));
        }

        Clock.AtMost(
            15, "a plan, ms: 2,000 runs / 200", Clock.InTurn(3, Plan(Subjects.CaseStudy, 2000), Plan(Subjects.CaseStudy, 200)));

        Model longer = new(Scenario.Create(Subjects.CaseStudy.Definition with { Days = 1800 })),
            shorter = new(Subjects.CaseStudy);
        static Action Paper(Model model) => Subjects.FirstDecision(model, new PaperPolicy(model, 1, PaperPolicy.DefaultSamples));
        static Action Guided(Model model) => () =>
            Subjects.FirstDecision(model, new GuidedPolicy(GuidePlan.Find(model, 1), GuidedPolicy.DefaultSamples(model), 1))();
        Clock.AtMost(15, "the first paper decision, ms: 1,800 days / 180", Clock.InTurn(51, Paper(longer), Paper(shorter)));
        Clock.AtMost(15, "the first guided decision, ms: 1,800 days / 180", Clock.InTurn(11, Guided(longer), Guided(shorter)));
    }
}
