using Equipath.Epidemic;
using Equipath.Numerics;
using Equipath.Solvers;

namespace Equipath.Studies;

/// <summary>Stands in for a study's orders, with a ceiling on the work whatever the size of the scenario.</summary>
internal static class QuickPlan
{
    private const int MostGroups = 16, MostDecisions = 26;

    /// <summary>With more steps than this even a small plan is slow, and only what bites under no action is found.</summary>
    private const int MostSteps = 4000;

    /// <summary>The cheapest noise-free plan, with groups merged and orders held for longer where there are many.</summary>
    public static Trial Of(Model model)
    {
        Model small = ReducedScenario.Of(model, MostGroups);
        if (small.Steps > MostSteps)
        {
            return new Trial(small, TrialOrders.None, "no action");
        }

        int merged = (small.Decisions + MostDecisions - 1) / MostDecisions;
        Model planned = merged == 1
            ? small
            : small.With(Scenario.Derive(small.Definition with { DecideEvery = merged * small.StepsPerDecision * small.Step }));
        string name = "a quick plan for cost alone" + (small == model ? "" : ", with like groups merged");
        return new Trial(planned, TrialOrders.Of(Descend(planned)), name);
    }

    /// <summary>The better of letting the epidemic pass and suppressing it. A study's search tries many more starts.</summary>
    private static GuidePlan Descend(Model model)
    {
        using var pool = new WorkerPool(1);
        var search = new LocalSearch(model, eta: 0, pool, CancellationToken.None);
        var starts = new Starts(search.Problem);
        GuidePlan From(LockdownShape shape) => search.Descend(starts.Even(model.MeanWorld.State, shape));
        GuidePlan passing = From(LockdownShape.None), suppressing = From(LockdownShape.Suppression);
        return search.Sharpen(passing.Merit < suppressing.Merit ? passing : suppressing);
    }
}
