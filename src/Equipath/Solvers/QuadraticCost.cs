using Equipath.Epidemic;

namespace Equipath.Solvers;

/// <summary>The quadratic cost of a whole schedule.</summary>
internal static class QuadraticCost
{
    /// <summary>R of every order, discounted from the middle of the time for which it holds. It must not be changed.</summary>
    public static OrderTable Coefficients(Model model) => model.Shared(typeof(QuadraticCost), Tabulate);

    /// <summary>The sum of R u² dt / 2.</summary>
    public static double Of(Model model, OrderTable orders)
    {
        OrderTable coefficients = Coefficients(model);
        double cost = 0;
        for (int decision = 0; decision < model.Decisions; decision++)
        {
            for (int control = 0; control < model.Controls.Length; control++)
            {
                Span<double> r = coefficients.Control(decision, control), u = orders.Control(decision, control);
                for (int j = 0; j < u.Length; j++)
                {
                    cost += r[j] * u[j] * u[j] / 2 * model.DaysHeld(decision);
                }
            }
        }

        return cost;
    }

    private static OrderTable Tabulate(Model model)
    {
        var coefficients = new OrderTable(model);
        TimeGrid grid = model.PlanningGrid;
        for (int decision = 0; decision < model.Decisions; decision++)
        {
            int first = decision * grid.StepsPerDecision, end = Math.Min(first + grid.StepsPerDecision, grid.OrderedSteps);
            double discount = grid.DiscountOf((first + end) / 2);
            for (int control = 0; control < model.Controls.Length; control++)
            {
                for (int j = 0; j < model.Groups; j++)
                {
                    coefficients.Control(decision, control)[j] = discount * model.QuadraticCost(control, j);
                }
            }
        }

        return coefficients;
    }
}
