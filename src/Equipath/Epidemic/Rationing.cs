namespace Equipath.Epidemic;

/// <summary>
/// Scales an order of vaccine so that it can be held to the next decision within the supply. The doses that it takes depend
/// on how many stay susceptible: in a certain world that is known, and otherwise the most that it can be is assumed.
/// </summary>
internal sealed class Rationing(Model model)
{
    private const int MostRounds = 40;

    /// <summary>Further inside each limit than <see cref="Limits.Ration"/> cuts, so that it has nothing left to do.</summary>
    private const double Margin = Limits.Margin * Limits.Margin;

    /// <summary>Additive noise can raise S without limit. This many standard deviations are allowed for.</summary>
    private const double Deviations = 4;

    private readonly World _forecast = new(model);

    public void FitToHold(State state, Orders orders)
    {
        // Less vaccine leaves more people susceptible, so doses fall by less than the order does: later rounds cut deeper.
        for (int round = 0; round < MostRounds; round++)
        {
            if (!ScaleDown(state, orders, depth: 1 + 0.5 * round))
            {
                return;
            }
        }
    }

    private bool ScaleDown(State state, Orders orders, double depth)
    {
        var limits = model.Limits;
        var later = _forecast.State;
        later.CopyFrom(state);
        double before = Total(state), used = before, busiest = 0;
        for (int end = model.EndOfHold(state.Step); later.Step < end;)
        {
            if (model.IsCertain)
            {
                _forecast.Advance(orders, noise: null);
            }
            else
            {
                AdvanceAtWorst(state, later, orders);
            }

            double now = Total(later);
            (busiest, used) = (Math.Max(busiest, now - used), now);
        }

        double shared = Math.Min(
            Affordable(limits.DosesPerDay * model.Step * Margin, busiest),
            Affordable(limits.Supplied[state.Step] * Margin - before, used - before));
        bool scaled = false;
        for (int j = 0; j < model.Groups; j++)
        {
            double own = Affordable(limits.MaxDoses[j] * Margin - state.Doses[j], later.Doses[j] - state.Doses[j]);
            if (own < 1)
            {
                orders.Vaccination[j] *= Cut(own, depth);
                scaled = true;
            }
        }

        // What the ceilings of single groups have just freed may be enough for all, so the shared supply waits a round.
        for (int j = 0; !scaled && shared < 1 && j < model.Groups; j++)
        {
            orders.Vaccination[j] *= Cut(shared, depth);
        }

        return scaled || shared < 1;
    }

    /// <summary>Counts a step's doses as if nobody had left the susceptible since the decision, and all the rest were waning.</summary>
    private void AdvanceAtWorst(State decided, State later, Orders orders)
    {
        double steps = ++later.Step - decided.Step;
        double luck = model.IsAdditive ? Deviations * model.Definition.Vaccination.Noise * Math.Sqrt(steps * model.Step) : 0;
        for (int j = 0; j < model.Groups; j++)
        {
            later.Doses[j] += orders.Vaccination[j] * later.DosesPerUnit(model, j) * model.Step;
            ref readonly var x = ref decided.Groups[j];
            double waned = steps * model.Rates[j].Waning * Math.Max(0, 1 - x.Susceptible - x.Deceased);
            later.Groups[j].Susceptible = x.Susceptible * (1 + luck) + waned;
        }
    }

    private static double Cut(double affordable, double depth) => Math.Pow(affordable * (1 - 1e-9), affordable > 0.9 ? depth : 1);

    private static double Affordable(double available, double wanted) =>
        wanted > 0 ? Math.Max(0, available) / wanted : double.PositiveInfinity;

    private static double Total(State state)
    {
        double total = 0;
        foreach (double doses in state.Doses)
        {
            total += doses;
        }

        return total;
    }
}
