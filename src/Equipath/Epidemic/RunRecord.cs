using Equipath.Fairness;

namespace Equipath.Epidemic;

/// <summary>A cost by kind, in the objective's unit. <see cref="Model.MoneyPerUnit"/> turns it into money.</summary>
internal struct CostKinds
{
    /// <summary>Output lost to illness and death.</summary>
    public double Illness;

    /// <summary>The value of the lives lost.</summary>
    public double Lives;

    /// <summary>The price of the doses.</summary>
    public double Doses;

    /// <summary>The quadratic cost of vaccination.</summary>
    public double VaccinationEffort;

    /// <summary>Output lost to lockdown.</summary>
    public double Closure;

    /// <summary>The quadratic cost of lockdown.</summary>
    public double LockdownEffort;

    /// <summary>Days without a bed. A shared ward's are divided among the groups by their patients.</summary>
    public double Overflow;

    public readonly double Total => Illness + Lives + Doses + VaccinationEffort + Closure + LockdownEffort + Overflow;
}

/// <summary>
/// What happened in one run. Paths are indexed [step * groups + group]. The simulator reuses it for its next run.
/// </summary>
internal sealed class RunRecord(Model model)
{
    /// <summary>I at steps 0 to K.</summary>
    public double[] Infected { get; } = new double[(model.Steps + 1) * model.Groups];

    /// <summary>D at steps 0 to K.</summary>
    public double[] Deceased { get; } = new double[(model.Steps + 1) * model.Groups];

    /// <summary>V as ordered, within the limits, at steps 0 to K - 1.</summary>
    public double[] Vaccination { get; } = new double[model.Steps * model.Groups];

    /// <summary>L as ordered, within the limits, at steps 0 to K - 1.</summary>
    public double[] Lockdown { get; } = new double[model.Steps * model.Groups];

    /// <summary>Doses a day, in people, at steps 0 to K - 1.</summary>
    public double[] DosesPerDay { get; } = new double[model.Steps * model.Groups];

    /// <summary>The state on day 0, which differs between runs where it is uncertain.</summary>
    public State Start { get; } = new(model.Groups);

    /// <summary>The state at the horizon, with each group's doses.</summary>
    public State End { get; } = new(model.Groups);

    public CostKinds[] GroupCosts { get; } = new CostKinds[model.Groups];

    /// <summary>
    /// Each built-in measure as a penalty, summed over time as unfairness is, in the order of <see cref="Measures.All"/>.
    /// </summary>
    public double[] MeasuresOverTime { get; } = new double[Measures.All.Length];

    /// <summary>Each built-in measure's own value, with its sign, at the horizon.</summary>
    public double[] MeasuresAtEnd { get; } = new double[Measures.All.Length];

    public double Cost { get; set; }

    /// <summary>The scenario's measure as a penalty, summed over time. The objective is cost + eta unfairness.</summary>
    public double Unfairness { get; set; }

    /// <summary>
    /// The sum of u' R eps sqrt(dt) under additive noise, else 0. Its mean is 0, and it cancels most of a run's luck.
    /// </summary>
    public double Girsanov { get; set; }

    /// <summary>Days that patients spent without a bed, up to and including the horizon. Above 0 means overflow.</summary>
    public double OverflowPatientDays { get; set; }

    public RunCounts Counts { get; set; }

    /// <summary>The people of a group who died within the horizon.</summary>
    public double Deaths(int group) => model.Population[group] * (End.Groups[group].Deceased - Start.Groups[group].Deceased);

    /// <summary>The infections in a group within the horizon, in people.</summary>
    public double Infections(int group) =>
        model.Population[group] * (End.Groups[group].Infections - Start.Groups[group].Infections);
}

/// <summary>What a reader should know of how a run went.</summary>
internal struct RunCounts
{
    /// <summary>Of the 2 J K orders carried out, how many were negative.</summary>
    public int NegativeOrders;

    /// <summary>Of the 2 J K orders, how many the limits changed by more than a millionth.</summary>
    public int TrimmedOrders;

    /// <summary>Of the J K states after a step, how many had a share outside [0, 1].</summary>
    public int StatesOutOfRange;

    public int Decisions;
    public int UnconvergedDecisions;

    /// <summary>Effective samples at the first decision; 0 when nothing was sampled.</summary>
    public double FirstEffectiveSamples;
}
