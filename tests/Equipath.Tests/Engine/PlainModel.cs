namespace Equipath.Tests.Engine;

/// <summary>
/// The model's equations, written out as plainly as possible from a definition. It shares no code with the engine.
/// </summary>
internal sealed class PlainModel(ScenarioDefinition definition)
{
    private readonly Group[] _groups = [.. definition.Groups];

    /// <summary>What is ordered for a step and group, and what takes effect.</summary>
    public delegate Order Ordering(int step, int group);

    /// <summary>Rounds the corner of hospital overflow, for an optimiser.</summary>
    public Func<Number, double, Number> Excess { get; init; } = (patients, beds) => Number.Max(patients - beds, 0);

    public Outcome Run(Ordering ordering, Func<Number[], Number> unfairness)
    {
        var (vaccine, lockdown, disease) = (definition.Vaccination, definition.Lockdown, definition.Disease);
        int count = _groups.Length, steps = (int)Math.Round(definition.Days / definition.Step);
        double dt = definition.Step, people = _groups.Sum(group => group.Population);
        double[] a = [.. _groups.Select(group => count * group.Population / people)];
        var beta = Beta();
        Number[] e = Each(j => _groups[j].Exposed), i = Each(j => _groups[j].Infected), r = Each(j => _groups[j].Recovered);
        Number[] d = Each(j => _groups[j].Deceased), s = Each(j => 1 - e[j] - i[j] - r[j] - d[j]), ever = Each(j => e[j] + i[j]);
        Number cost = 0, effort = 0, unfair = 0;
        List<Number[]> doses = [];
        for (int k = 0; ; k++)
        {
            double days = k < steps ? dt : 1;
            cost += Number.Sum(Each(j => a[j] * _groups[j].Output * (i[j] + d[j]))) * days;
            unfair += days * unfairness(Each(j => definition.Fairness.Burden switch
            {
                BurdenKind.Deaths => d[j],
                BurdenKind.Infections => ever[j],
                _ => i[j] + d[j],
            }));
            if (k == steps)
            {
                cost += definition.Economy.ValueOfLife * Number.Sum(Each(j => a[j] * (d[j] - _groups[j].Deceased)));
                return new Outcome(cost + effort, effort, unfair, d, doses);
            }

            if (definition.Hospital is { Beds: { } beds } hospital)
            {
                Number patients = Number.Sum(Each(j => _groups[j].Population * hospital.Share * i[j]));
                cost += hospital.OverflowCost * count / people * dt * Excess(patients, beds);
            }

            Order[] orders = [.. Enumerable.Range(0, count).Select(j => ordering(k, j))];
            bool contacts = lockdown.Effect == LockdownEffect.Contacts;
            Number[] c = Each(j => contacts ? Number.Max(1 - lockdown.Compliance * orders[j].LockdownInEffect, 0) : 1);
            Number[] force = Each(j => Season(k * dt) * orders[j].TransmissionFactor * c[j]
                * Number.Sum(beta[j].Select(entry => entry.Rate * c[entry.Source] * i[entry.Source])));
            doses.Add(new Number[count]);
            for (int j = 0; j < count; j++)
            {
                var (group, order) = (_groups[j], orders[j]);
                Number given = order.Vaccination * (s[j] + (1 - vaccine.Targeting) * (e[j] + i[j] + r[j]));
                doses[k][j] = group.Population * given;
                effort += a[j] * dt / 2
                    * (vaccine.Cost!.Value * order.Vaccination * order.Vaccination
                        + lockdown.Cost!.Value * order.Lockdown * order.Lockdown);
                cost += a[j] * dt * (vaccine.DosePrice * given + lockdown.OutputLoss * group.Output * order.Lockdown);

                Number infections = s[j] * force[j] * dt, immune = vaccine.Efficacy * order.VaccinationInEffect * s[j] * dt;
                Number deaths = group.Mortality * i[j] * dt;
                Number removed = (group.Recovery + (contacts ? 0 : order.LockdownInEffect)) * i[j] * dt;
                if (definition.Uncertainty == UncertaintyKind.Proportional)
                {
                    infections = Number.Min(infections, s[j]);
                    immune = Number.Min(immune, s[j] - infections);
                    removed = Number.Min(removed, i[j] - deaths);
                }

                Number onset = disease.LatentDays is { } latent ? e[j] * (dt / latent) : infections;
                Number waned = disease.ImmunityDays is { } lasting ? r[j] * (dt / lasting) : 0;
                s[j] += waned - infections - immune;
                e[j] += infections - onset;
                i[j] += onset - removed - deaths;
                r[j] += removed + immune - waned;
                d[j] += deaths;
                ever[j] += infections;
            }
        }
    }

    private Number[] Each(Func<int, Number> value) => [.. Enumerable.Range(0, _groups.Length).Select(value)];

    private (int Source, double Rate)[][] Beta()
    {
        var index = _groups.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        var rows = definition.Mixing.ToLookup(contact => contact.Group);
        return [.. _groups.Select((group, j) => definition.Mixing.IsEmpty
            ? new[] { (j, group.Transmission!.Value) }
            : [.. rows[group.Name].Select(contact => (index[contact.Source], contact.Rate))])];
    }

    private double Season(double day) => (definition.Disease.Changes.LastOrDefault(change => change.Day <= day)?.Factor ?? 1)
        * (definition.Disease.Season is { } season
            ? 1 + season.Amplitude * Math.Cos(2 * Math.PI * (day - season.PeakDay) / season.PeriodDays)
            : 1);

    public readonly record struct Order(
        Number Vaccination, Number Lockdown, Number VaccinationInEffect, Number LockdownInEffect, double TransmissionFactor)
    {
        public Order(Number vaccination, Number lockdown)
            : this(vaccination, lockdown, vaccination, lockdown, 1)
        {
        }
    }

    /// <summary>The cost includes the quadratic effort. Doses are people a day, by step and group.</summary>
    public sealed record Outcome(Number Cost, Number Effort, Number Unfairness, Number[] Deceased, List<Number[]> Doses);
}
