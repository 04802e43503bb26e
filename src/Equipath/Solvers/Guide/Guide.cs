using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>The best noise-free schedule from wherever a run has got to, each time warm-started from the last.</summary>
internal sealed class Guide
{
    private const int Memory = 3, MostIterations = 400;

    /// <summary>
    /// The share of the objective that a re-plan may leave ungained. Most of that is in later orders, which are planned
    /// again before they are given.
    /// </summary>
    private const double Precision = 1e-5;

    /// <summary>The same for doses over or under a limit. Orders are fitted to the supply before they are given.</summary>
    private const double Misfit = 3e-4;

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

    public void Restart()
    {
        Orders.CopyFrom(_plan.Orders);
        _plan.Multipliers.CopyTo(Problem.Supply?.Multipliers ?? [], 0);
        _optimiser.Descent.Forget();
        Problem.Supply?.Slacken();
        _atStart = true;
    }

    /// <summary>
    /// For each order now due: R over the objective's whole curvature, which is how much of a step sized for R alone is safe.
    /// It is 0 for an order that a limit holds in place.
    /// </summary>
    public void FindLeeway(Span<double> leeway)
    {
        var (model, decision) = (_plan.Model, Problem.Decision);
        int step = decision * model.StepsPerDecision;
        double days = (model.EndOfHold(step) - step) * model.Step;
        for (int control = 0; control < 2; control++)
        {
            Span<double> orders = Orders.Control(decision, control), ceilings = Problem.Ceilings.Control(decision, control);
            Span<double> give = _optimiser.Descent.Give.Control(decision, control);
            for (int j = 0; j < orders.Length; j++)
            {
                bool held = orders[j] <= 0 || orders[j] >= ceilings[j]
                    || (control == 0 && Problem.Supply?.Binds(step, j) == true);
                double cost = control == 0 ? model.Prices[j].Vaccination : model.Prices[j].Lockdown;
                leeway[control * orders.Length + j] = held ? 0 : cost * days * give[j];
            }
        }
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
        bool converged = _optimiser.Solve(_stopping, Misfit * Math.Abs(_plan.Objective), rescale: _atStart, cancellation);
        _atStart = false;
        return converged;
    }
}
