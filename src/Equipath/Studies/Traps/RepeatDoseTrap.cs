using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Studies;

/// <summary>Nothing records who has had a dose, so more go to those whom one has failed or already protected.</summary>
internal static class RepeatDoseTrap
{
    /// <summary>A perfect dose that reaches only the susceptible takes each person out of the queue.</summary>
    public static bool CanRepeat(ScenarioDefinition definition) =>
        definition.Vaccination is { Efficacy: < 1 } or { Targeting: < 1 } && !ControlChecks.VaccinationIsOff(definition);

    public static string? Measure(Trial trial)
    {
        if (!CanRepeat(trial.Definition) || trial.Acting.Doses < 1)
        {
            return null;
        }

        // Format 2 has no error from its step, so format 1 is taken with a short one. The isolation trap leaves infections alone.
        Model once = WithOneDoseEach(trial.Definition);
        double doses = trial.Acting.Doses, people = new Replay(once, AtTheSameRates(trial)).Doses;
        double infections = trial.Fine.Infections, ifOnce = new Replay(once, InTheSameNumbers(trial)).Infections;
        bool changesEpidemic = Trial.Differ(infections, ifOnce)
            && Math.Abs(infections - ifOnce) >= Math.Max(1, Trial.Negligible * trial.Idle.Infections);
        string epidemic =
            $" With those doses given one each, there are {Trial.Count(ifOnce)} infections, not {Trial.Count(infections)}.";
        return changesEpidemic || Trial.Differ(doses, people)
            ? $"Format 1 doses the same people again and again. {trial.Under} {Trial.Count(doses)} doses reach about "
                + $"{Trial.Count(people)} people.{(changesEpidemic ? epidemic : "")} Format 2 gives one dose each."
            : null;
    }

    /// <summary>The same disease and vaccine in format 2. The orders keep to the limits already, so it has none.</summary>
    private static Model WithOneDoseEach(ScenarioDefinition definition) => new(Scenario.Derive(definition with
    {
        Format = 2,
        AftermathDays = 0,
        Uncertainty = UncertaintyKind.Proportional,
        Hospital = null,
        Groups = [.. definition.Groups.Select(group => group with { MaxUptake = null, MaxVaccination = null })],
        Lockdown = definition.Lockdown with { Effect = definition.Lockdown.Effect },
        Vaccination = new Vaccination
        {
            Efficacy = definition.Vaccination.Efficacy,
            Targeting = definition.Vaccination.Targeting,
            ProtectionDays = definition.Disease.ImmunityDays,
            Revaccinate = true,
        },
    }));

    /// <summary>People come forward at format 1's rates, but only once, so the doses given are the people reached.</summary>
    private static Action<double, State, Orders> AtTheSameRates(Trial trial) => (day, state, orders) =>
    {
        trial.Orders.Give(day, orders);
        for (int j = 0; j < orders.Vaccination.Length; j++)
        {
            orders.Vaccination[j] *= state[Observable.Eligible][j];
        }
    };

    /// <summary>Each step's doses are those of format 1, whose world is stepped alongside to count them.</summary>
    private static Action<double, State, Orders> InTheSameNumbers(Trial trial)
    {
        var world = new World(trial.Model);
        var rates = new Orders(trial.Model);
        return (day, _, orders) =>
        {
            trial.Orders.Give(day, rates);
            orders.CopyFrom(rates);
            for (int j = 0; j < orders.Vaccination.Length; j++)
            {
                orders.Vaccination[j] *= world.State[Observable.DosesPerOrder][j];
            }

            world.Advance(rates, null);
        };
    }
}
