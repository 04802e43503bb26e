namespace Equipath.Epidemic;

/// <summary>What may be ordered. An absent limit is infinite.</summary>
internal sealed class Limits
{
    /// <summary>A rationed order stays this far inside its limit, so that rounding in another sum cannot put it over.</summary>
    public const double Margin = 1 - 1e-12;

    private readonly Model _model;

    public Limits(Model model)
    {
        _model = model;
        var (groups, vaccine, lockdown) = (model.Definition.Groups, model.Definition.Vaccination, model.Definition.Lockdown);

        // Where the scenario is silent, an order is limited by what it can mean: a step cannot take more than everyone.
        double Isolating(Group group) => Math.Max(0, 1 / model.Step - group.Recovery - group.Mortality);
        MaxVaccination = [.. groups.Select(group => group.MaxVaccination ?? vaccine.MaxRate ?? 1 / model.Step)];
        MaxLockdown = [.. groups.Select(group =>
            group.MaxLockdown ?? lockdown.MaxRate ?? (lockdown.Effect == LockdownEffect.Contacts ? 1 : Isolating(group)))];
        MaxDoses =
            [.. groups.Select(group => group.Population * (group.MaxUptake ?? vaccine.MaxUptake) ?? double.PositiveInfinity)];
        DosesPerDay = vaccine.DosesPerDay ?? double.PositiveInfinity;
        Supplied = new double[model.Steps];
        Array.Fill(Supplied, vaccine.Stock ?? (vaccine.Deliveries.IsEmpty ? double.PositiveInfinity : 0));
        foreach (var delivery in vaccine.Deliveries)
        {
            for (int step = NextDecision(delivery.Day); step < model.Steps; step++)
            {
                Supplied[step] += delivery.Doses;
            }
        }

        int firstSupplied = Array.FindIndex(Supplied, doses => doses > 0);
        FirstVaccineStep = firstSupplied < 0 || DosesPerDay == 0
            ? model.Steps
            : Math.Max(firstSupplied, NextDecision(vaccine.AvailableFrom));
        RationsDoses = double.IsFinite(DosesPerDay) || double.IsFinite(Supplied[0]) || MaxDoses.Any(double.IsFinite);
        AnyIsSet = RationsDoses || FirstVaccineStep > 0 || vaccine.MaxRate is not null || lockdown.MaxRate is not null
            || groups.Any(group => group.MaxVaccination is not null || group.MaxLockdown is not null);
    }

    public double[] MaxVaccination { get; }

    public double[] MaxLockdown { get; }

    /// <summary>The most doses that each group takes over the horizon.</summary>
    public double[] MaxDoses { get; }

    public double DosesPerDay { get; }

    /// <summary>All doses that may have been used by the end of each step. A delivery counts from the next decision.</summary>
    public double[] Supplied { get; }

    /// <summary>The first decision at which vaccination can be ordered.</summary>
    public int FirstVaccineStep { get; }

    /// <summary>Whether the number of doses is limited: by day, by stock or by uptake.</summary>
    public bool RationsDoses { get; }

    /// <summary>Whether the scenario sets any limit on what is ordered.</summary>
    public bool AnyIsSet { get; }

    /// <summary>Brings each order between 0 and its highest rate.</summary>
    public void Clip(int step, Orders orders)
    {
        for (int j = 0; j < MaxVaccination.Length; j++)
        {
            orders.Vaccination[j] = step < FirstVaccineStep ? 0 : Math.Clamp(orders.Vaccination[j], 0, MaxVaccination[j]);
            orders.Lockdown[j] = Math.Clamp(orders.Lockdown[j], 0, MaxLockdown[j]);
        }
    }

    /// <summary>Scales vaccination down until one step from this state uses no more doses than there are.</summary>
    public void Ration(State state, Orders orders)
    {
        double wanted = 0, used = 0, dt = _model.Step;
        for (int j = 0; j < MaxDoses.Length; j++)
        {
            double perUnit = state.DosesPerUnit(_model, j) * dt, room = Math.Max(0, MaxDoses[j] * Margin - state.Doses[j]);
            if (orders.Vaccination[j] * perUnit > room)
            {
                orders.Vaccination[j] = room / perUnit;
            }

            wanted += orders.Vaccination[j] * Math.Max(0, perUnit);
            used += state.Doses[j];
        }

        double available = Math.Max(0, Math.Min(DosesPerDay * dt * Margin, Supplied[state.Step] * Margin - used));
        for (int j = 0; wanted > available && j < MaxDoses.Length; j++)
        {
            orders.Vaccination[j] *= available / wanted;
        }
    }

    private int NextDecision(double day) =>
        (_model.StepAt(day) + _model.StepsPerDecision - 1) / _model.StepsPerDecision * _model.StepsPerDecision;
}
