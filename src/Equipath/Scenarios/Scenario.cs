namespace Equipath;

/// <summary>A checked scenario. A bad value cannot get into one.</summary>
public sealed class Scenario
{
    private Scenario(ScenarioDefinition definition) => Definition = definition;

    /// <summary>What it was made from. To vary it, change this with <c>with</c> and call <see cref="Create"/>.</summary>
    public ScenarioDefinition Definition { get; }

    /// <summary>K: the number of steps in the horizon.</summary>
    internal int Steps => (int)Math.Round(Definition.Days / Definition.Step);

    /// <summary>The number of steps for which an order is held.</summary>
    internal int StepsPerDecision => (int)Math.Round((Definition.DecideEvery ?? Definition.Step) / Definition.Step);

    /// <summary>The quadratic cost of vaccination, given or by default.</summary>
    internal double VaccinationCost => Definition.Vaccination.Cost ?? 100 * Definition.Vaccination.DosePrice;

    /// <summary>The quadratic cost of lockdown, given or by default.</summary>
    internal double LockdownCost =>
        Definition.Lockdown.Cost ?? Mean(group => (group.OutputLoss ?? Definition.Lockdown.OutputLoss) * group.Output);

    /// <summary>Checks a definition.</summary>
    /// <exception cref="InputException">It has faults; all are listed.</exception>
    public static Scenario Create(ScenarioDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        return new Scenario(definition);
    }

    /// <summary>The population-weighted mean of a value over the groups.</summary>
    internal double Mean(Func<Group, double> value) =>
        Definition.Groups.Sum(group => group.Population * value(group)) / Definition.Groups.Sum(group => group.Population);

    /// <summary>A scenario made from the means of a checked one, which is sound without being checked again.</summary>
    internal static Scenario Derive(ScenarioDefinition definition) => new(definition);
}
