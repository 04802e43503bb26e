using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>
/// A scenario as the kernels need it: arrays in the order of its groups. It is never changed, so threads share it.
/// </summary>
internal sealed class Model
{
    public Model(Scenario scenario)
    {
        Scenario = scenario;
        var definition = scenario.Definition;
        Groups = definition.Groups.Length;
        Steps = scenario.Steps;
        Step = definition.Step;
        StepsPerDecision = Math.Min(scenario.StepsPerDecision, Steps);
        DecisionAt = [.. Enumerable.Range(0, Steps).Select(step => step / StepsPerDecision)];
        Population = [.. definition.Groups.Select(group => group.Population)];
        TotalPopulation = Population.Sum();
        MoneyPerUnit = TotalPopulation / Groups;
        IndexOf = definition.Groups.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index, StringComparer.Ordinal);
        Mixing = definition.Mixing.IsEmpty
            ? null
            : new Mixing(Groups, definition.Mixing.Select(entry => (IndexOf[entry.Group], IndexOf[entry.Source], entry.Rate)));
        Start = [.. definition.Groups.Select(StartOf)];
        Rates = [.. definition.Groups.Select(RatesOf)];
        double vaccinationCost = scenario.VaccinationCost, lockdownCost = scenario.LockdownCost;
        Prices = [.. definition.Groups.Select(group => PricesOf(group, vaccinationCost, lockdownCost))];
        Season = [.. Enumerable.Range(0, Steps).Select(step => definition.Disease.FactorOn(step * Step))];
        Wards = definition.Hospital is { } hospital ? new Wards(definition, hospital, MoneyPerUnit) : null;
        Limits = new Limits(this);
        Draws = new ParameterDraws(this);
        Draws.TakeMeans(Rates, Start);
        Judge = new Judge(definition);
        Parts = FindParts();
    }

    public Scenario Scenario { get; }

    public ScenarioDefinition Definition => Scenario.Definition;

    /// <summary>J.</summary>
    public int Groups { get; }

    /// <summary>K.</summary>
    public int Steps { get; }

    /// <summary>dt, in days.</summary>
    public double Step { get; }

    public int StepsPerDecision { get; }

    public int Decisions => DecisionAt[^1] + 1;

    /// <summary>The decision whose orders hold at each step.</summary>
    public int[] DecisionAt { get; }

    public Parts Parts { get; }

    public IReadOnlyDictionary<string, int> IndexOf { get; }

    /// <summary>N, in people.</summary>
    public double[] Population { get; }

    public double TotalPopulation { get; }

    /// <summary>What a unit of cost is in money: the mean size of a group.</summary>
    public double MoneyPerUnit { get; }

    /// <summary>The state on day 0, at its mean where it is uncertain.</summary>
    public Shares<Scalar>[] Start { get; }

    /// <summary>The rates, at their means where they are uncertain.</summary>
    public Rates<Scalar>[] Rates { get; }

    public Prices<Scalar>[] Prices { get; }

    /// <summary>beta; null when each group meets only itself.</summary>
    public Mixing? Mixing { get; }

    /// <summary>The factor on transmission at each step.</summary>
    public double[] Season { get; }

    public Wards? Wards { get; }

    public Limits Limits { get; }

    public ParameterDraws Draws { get; }

    /// <summary>Who is compared for fairness, and by what measure.</summary>
    public Judge Judge { get; }

    public bool IsAdditive => Definition.Uncertainty == UncertaintyKind.Additive;

    public bool HasNoise => Definition.Vaccination.Noise > 0 || Definition.Lockdown.Noise > 0 || Definition.Disease.Noise > 0;

    /// <summary>Whether every run meets the same world. A policy that samples can still differ between runs.</summary>
    public bool IsCertain => !HasNoise && !Draws.Any;

    /// <summary>Whether any of these parts is on.</summary>
    public bool Has(Parts parts) => Extended.Has(Parts, parts);

    /// <summary>The first step that starts on or after a day.</summary>
    public int StepAt(double day) => (int)Math.Clamp(Math.Ceiling(day / Step - 1e-9), 0, int.MaxValue / 2);

    /// <summary>The step after the last for which an order given at <paramref name="step"/> is held.</summary>
    public int EndOfHold(int step) => Math.Min((step / StepsPerDecision + 1) * StepsPerDecision, Steps);

    private static Shares<Scalar> StartOf(Group group) => new()
    {
        Susceptible = group.Susceptible,
        Exposed = group.Exposed,
        Infected = group.Infected,
        Recovered = group.Recovered,
        Deceased = group.Deceased,
        Infections = group.Exposed + group.Infected,
    };

    private Rates<Scalar> RatesOf(Group group) => new()
    {
        Transmission = (Mixing is null ? group.Transmission ?? 0 : 1) * Step,
        Recovery = group.Recovery * Step,
        Mortality = group.Mortality * Step,
        Onset = Step / Definition.Disease.LatentDays ?? 0,
        Waning = Step / Definition.Disease.ImmunityDays ?? 0,
        Efficacy = Definition.Vaccination.Efficacy,
        Compliance = Definition.Lockdown.Compliance,
        Waste = 1 - Definition.Vaccination.Targeting,
    };

    private Prices<Scalar> PricesOf(Group group, double vaccinationCost, double lockdownCost)
    {
        double size = group.Population / MoneyPerUnit;
        return new()
        {
            Output = size * group.Output,
            Vaccination = size * vaccinationCost,
            Lockdown = size * lockdownCost,
            Dose = size * Definition.Vaccination.DosePrice,
            Closure = size * (group.OutputLoss ?? Definition.Lockdown.OutputLoss) * group.Output,
            Life = size * Definition.Economy.ValueOfLife,
        };
    }

    private Parts FindParts()
    {
        static Parts If(bool on, Parts part) => on ? part : Parts.None;
        var vaccine = Definition.Vaccination;
        return If(!IsAdditive, Parts.Bounded)
            | If(Definition.Disease.LatentDays is not null, Parts.Latency)
            | If(Definition.Disease.ImmunityDays is not null, Parts.Waning)
            | If(Definition.Lockdown.Effect == LockdownEffect.Contacts, Parts.Contacts)
            | If(vaccine.Efficacy < 1 || vaccine.Targeting < 1 || Draws.Varies(Parameter.Efficacy), Parts.ImperfectVaccine)
            | If(Prices.Any(prices => prices.Dose != 0 || prices.Closure != 0), Parts.Prices)
            | If(Season.Any(factor => factor != 1), Parts.TimeVarying)
            | If(Definition.Fairness.Burden == BurdenKind.Deaths, Parts.BurdenOfDeaths)
            | If(Definition.Fairness.Burden == BurdenKind.Infections, Parts.BurdenOfInfections)
            | If(Wards is { Price: > 0 }, Parts.Hospital)
            | If(Limits.RationsDoses, Parts.Supply)
            | If(Mixing is not null, Parts.Mixing);
    }
}
