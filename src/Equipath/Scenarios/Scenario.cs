namespace Equipath;

/// <summary>A checked scenario. A bad value cannot get into one.</summary>
public sealed class Scenario
{
    private Scenario(ScenarioDefinition definition) => Definition = definition.WithDefaults();

    /// <summary>
    /// What it was made from, with its format's defaults filled in. To vary it, change this with <c>with</c> and call
    /// <see cref="Create"/>.
    /// </summary>
    public ScenarioDefinition Definition { get; }

    /// <summary>K: the number of steps in the horizon.</summary>
    internal int Steps => (int)Math.Round(Definition.Days / Definition.Step);

    /// <summary>The number of steps for which an order is held.</summary>
    internal int StepsPerDecision => (int)Math.Round((Definition.DecideEvery ?? Definition.Step) / Definition.Step);

    /// <summary>The quadratic cost of vaccination, given or by default.</summary>
    internal double VaccinationCost => Definition.Vaccination.Cost ?? OrOne(100 * Definition.Vaccination.DosePrice);

    /// <summary>The quadratic cost of lockdown, given or by default.</summary>
    internal double LockdownCost =>
        Definition.Lockdown.Cost ?? OrOne(Mean(group => (group.OutputLoss ?? Definition.Lockdown.OutputLoss) * group.Output));

    /// <summary>Checks a definition.</summary>
    /// <exception cref="InputException">It has faults; all are listed.</exception>
    public static Scenario Create(ScenarioDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        return TryCreate(definition, out List<Fault> faults) ?? throw new InputException([.. faults]);
    }

    /// <summary>The scenario, or null if there are faults. Their places are keys of the scenario file.</summary>
    internal static Scenario? TryCreate(ScenarioDefinition definition, out List<Fault> faults)
    {
        faults = ScenarioChecks.Run(definition);
        return faults.Count == 0 ? new Scenario(definition) : null;
    }

    /// <summary>The first day, on or after the given one, on which orders can change.</summary>
    internal double NextDecision(double day)
    {
        double hold = Definition.DecideEvery ?? Definition.Step;
        return Math.Ceiling(day / hold - 1e-9) * hold + 0.0;
    }

    /// <summary>A day as messages give it: its date if there is a start date, and its number.</summary>
    internal string DayName(double day) => Definition.Start is { } start && day <= Quantity.Horizon.Most
        ? FormattableString.Invariant($"{start.AddDays((int)day):O} (day {day:G10})")
        : FormattableString.Invariant($"day {day:G10}");

    /// <summary>The population-weighted mean of a value over the groups.</summary>
    internal double Mean(Func<Group, double> value) =>
        Definition.Groups.Sum(group => group.Population * value(group)) / Definition.Groups.Sum(group => group.Population);

    /// <summary>Skips the checks. It is only for a definition whose values are averages of those of a checked scenario.</summary>
    internal static Scenario Derive(ScenarioDefinition definition) => new(definition);

    /// <summary>
    /// A control that its limits switch off needs no price. It is never ordered, so any positive cost will do.
    /// </summary>
    private static double OrOne(double cost) => cost > 0 ? cost : 1;
}
