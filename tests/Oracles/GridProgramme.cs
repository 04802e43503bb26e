namespace Equipath.Oracles;

/// <summary>
/// Dynamic programming on a grid of S and log I, which needs no start at all. It is for a town with no latent stage and no ward
/// of its own, in which those two are the whole state but for the few who have died.
/// </summary>
internal sealed class GridProgramme(Town town)
{
    private const int Susceptibles = 21, Infecteds = 36, Levels = 9;
    private const double LeastLog = -28;

    private readonly double[] _x = new double[Town.Size];

    /// <summary>The orders that its values choose from day 0.</summary>
    public double[] Solve()
    {
        var values = new double[town.Decisions + 1][,];
        for (int decision = town.Decisions; decision > 0; decision--)
        {
            values[decision] = new double[Susceptibles, Infecteds];
            for (int s = 0; s < Susceptibles; s++)
            {
                for (int i = 0; i < Infecteds; i++)
                {
                    double susceptible = s / (Susceptibles - 1.0),
                        infected = Math.Exp(LeastLog * Math.Pow(i / (Infecteds - 1.0), 2));
                    infected = Math.Min(infected, 1 - susceptible + 1e-3);
                    double[] state = [susceptible, 0, infected, Math.Max(0, 1 - susceptible - infected), 0, 0, 0];
                    values[decision][s, i] = decision == town.Decisions
                        ? Follow(state, decision, 0, null)
                        : Orders(Levels).Min(order => Follow(state, decision, order, values[decision + 1]));
                }
            }
        }

        double[] orders = new double[town.Decisions], now = town.Start();
        for (int decision = 0; decision < orders.Length; decision++)
        {
            orders[decision] = Orders(41).MinBy(order => Follow(now, decision, order, values[decision + 1]));
            Follow(now, decision, orders[decision], values[decision + 1]);
            now = [.. _x[..Town.D], 0, 0];
        }

        return orders;
    }

    private IEnumerable<double> Orders(int count) =>
        Enumerable.Range(0, count).Select(level => town.Ceiling * level / (count - 1));

    /// <summary>The cost of one decision's order and of the best thereafter; or, after the last, of all that is left.</summary>
    private double Follow(double[] state, int decision, double order, double[,]? later)
    {
        state.CopyTo(_x, 0);
        int end = later is null ? town.Days : (decision + 1) * town.Hold;
        for (int day = decision * town.Hold; day < end; day++)
        {
            town.Advance(_x, day, order);
        }

        if (later is null)
        {
            return town.Final(_x);
        }

        double s = Math.Clamp(_x[Town.S], 0, 0.999999) * (Susceptibles - 1);
        double i = Math.Min(Math.Sqrt(Math.Log(Math.Clamp(_x[Town.I], 1e-300, 1)) / LeastLog), 0.999999) * (Infecteds - 1);
        double Across(int row) => double.Lerp(later[row, (int)i], later[row, (int)i + 1], i % 1);
        return _x[Town.Money] + town.CostOfDeath(end) * _x[Town.D] + double.Lerp(Across((int)s), Across((int)s + 1), s % 1);
    }
}
