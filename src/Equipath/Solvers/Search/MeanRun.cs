using Equipath.Epidemic;

namespace Equipath.Solvers;

/// <summary>Plays policies and schedules with no noise, and every uncertain value at its mean.</summary>
internal static class MeanRun
{
    /// <summary>What a policy orders there, within the limits.</summary>
    public static OrderTable OrdersOf(Model model, IPolicy policy)
    {
        RunRecord record = new Simulator(model) { KeepsMeanWorld = true }.Run(policy, policy.NewPlanner(), 0, 0);
        var orders = new OrderTable(model);
        for (int decision = 0; decision < model.Decisions; decision++)
        {
            for (int control = 0; control < model.Controls.Length; control++)
            {
                record.Orders[control].AsSpan(decision * model.StepsPerDecision * model.Groups, model.Groups)
                    .CopyTo(orders.Control(decision, control));
            }
        }

        return orders;
    }

    /// <summary>The state that a schedule leads to after some of the model's days; by default, after all.</summary>
    public static State StateAfter(Model model, OrderTable schedule, int? steps = null)
    {
        var world = new World(model);
        var orders = new Orders(model);
        for (int step = 0; step < (steps ?? model.Days.Length - 1); step++)
        {
            schedule.CopyTo(step < model.Steps ? step / model.StepsPerDecision : model.Decisions, orders);
            world.Advance(orders, null);
        }

        return world.State;
    }
}
