using Equipath.Epidemic;

namespace Equipath.Solvers;

/// <summary>
/// A sampling policy whose first order is the same in every run, since only one can be given today. That order is the mean of
/// several of the policy's own, made from the scenario alone.
/// </summary>
internal sealed class OneFirstOrder : IPolicy
{
    private readonly IPolicy _policy;
    private readonly Orders _first;

    public OneFirstOrder(Model model, IPolicy policy, long seed, int repeats, CancellationToken cancellation)
    {
        _policy = policy;
        _first = new Orders(model);
        IPlanner planner = policy.NewPlanner();
        var belief = Belief.AtStart(model);
        var orders = new Orders(model);
        for (int repeat = 1; repeat <= repeats; repeat++)
        {
            cancellation.ThrowIfCancellationRequested();
            planner.Begin(seed, -repeat);
            planner.Decide(belief, orders);
            for (int control = 0; control < orders.Controls; control++)
            {
                for (int j = 0; j < model.Groups; j++)
                {
                    _first[control][j] += (orders[control][j] - _first[control][j]) / repeat;
                }
            }
        }
    }

    public bool IsUnclipped => _policy.IsUnclipped;

    public IPlanner NewPlanner() => new Planner(_policy.NewPlanner(), _first);

    private sealed class Planner(IPlanner planner, Orders first) : IPlanner
    {
        public void Begin(long seed, int run) => planner.Begin(seed, run);

        public DecisionQuality Decide(Belief belief, Orders orders)
        {
            DecisionQuality quality = planner.Decide(belief, orders);
            if (belief.Step == 0)
            {
                orders.CopyFrom(first);
            }

            return quality;
        }
    }
}
