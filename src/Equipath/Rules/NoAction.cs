using Equipath.Epidemic;

namespace Equipath.Rules;

/// <summary>Orders nothing.</summary>
internal sealed class NoAction : IPolicy, IPlanner
{
    public IPlanner NewPlanner() => this;

    public void Begin(long seed, int run)
    {
    }

    public DecisionQuality Decide(Belief belief, Orders orders)
    {
        orders.Clear();
        return default;
    }
}
