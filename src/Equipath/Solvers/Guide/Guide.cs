using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>The best noise-free schedule from wherever a run has got to, each time warm-started from the last.</summary>
internal sealed class Guide
{
    private static readonly int Memory = (int)Tuning.Get("MEM", 3), MostIterations = 400;

    /// <summary>
    /// The share of the objective that a re-plan may leave ungained, for each day that its orders are held. Most of that is
    /// in later orders, which are planned again before they are given.
    /// </summary>
    private static readonly double Precision = Tuning.Get("TOL", 1e-5);

    private static readonly double Misfit = Tuning.Get("MIS", 30);

    private readonly GuidePlan _plan;
    private readonly Optimiser _optimiser;
    private readonly Stopping _stopping;
    private bool _atStart;

    public Guide(GuidePlan plan)
    {
        _plan = plan;
        _optimiser = new Optimiser(plan.Model, plan.Eta, Memory, Crew.Solo);
        Problem.Softness = plan.Softness;
        _stopping = new Stopping(Precision * Math.Abs(plan.Objective), 0, MostIterations);
    }

    public GuideProblem Problem => _optimiser.Problem;

    public OrderTable Orders => _optimiser.Descent.Orders;

    /// <summary>The gradient of the objective there, with the prices on doses.</summary>
    public OrderTable Gradient => _optimiser.Descent.Gradient;

    public long Evaluations => _optimiser.Descent.Evaluations;

    public void Restart()
    {
        Orders.CopyFrom(_plan.Orders);
        _plan.Multipliers.CopyTo(Problem.Supply?.Multipliers ?? [], 0);
        _optimiser.Descent.Forget();
        Problem.Supply?.Slacken();
        _atStart = true;
    }

    /// <summary>Computes the gradient of the schedule as it stands.</summary>
    public void Evaluate(State state)
    {
        Problem.StartFrom(state);
        _optimiser.Descent.Evaluate();
    }

    /// <returns>Whether it converged.</returns>
    public bool Replan(State state, CancellationToken cancellation)
    {
        Problem.StartFrom(state);
        bool converged = _optimiser.Solve(_stopping, Misfit * _stopping.Tolerance, rescale: _atStart, cancellation);
        _atStart = false;
        return converged;
    }
}
