using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>The quadratic cost of a whole schedule.</summary>
internal static class Effort
{
    /// <summary>R of every order.</summary>
    public static OrderTable Prices(Model model)
    {
        var prices = new OrderTable(model);
        for (int decision = 0; decision < model.Decisions; decision++)
        {
            for (int j = 0; j < model.Groups; j++)
            {
                prices.Vaccination(decision)[j] = model.Prices[j].Vaccination;
                prices.Lockdown(decision)[j] = model.Prices[j].Lockdown;
            }
        }

        return prices;
    }

    /// <summary>The sum of R u² dt / 2.</summary>
    public static double Of(Model model, OrderTable orders) => model.Step * model.DecisionAt.Sum(decision => model.Prices
        .Select((prices, j) => (double)(Costs<Scalar>.Effort(prices.Vaccination, orders.Vaccination(decision)[j])
            + Costs<Scalar>.Effort(prices.Lockdown, orders.Lockdown(decision)[j]))).Sum());
}
