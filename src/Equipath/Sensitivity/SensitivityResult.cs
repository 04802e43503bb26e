using System.Collections.Immutable;

namespace Equipath.Sensitivity;

/// <summary>What would change the advice. Money is in the scenario's currency, and is for all groups together.</summary>
/// <param name="Eta">The weight of unfairness in every plan.</param>
/// <param name="Groups">The groups' names, in the order of every list of orders.</param>
/// <param name="Plan">The best plan with every input at its mean. Its first orders are today's.</param>
/// <param name="Inputs">Ranked: first the one for which keeping today's order can cost most.</param>
/// <param name="Warnings">What may make the answer wrong.</param>
internal sealed record SensitivityResult(
    double Eta,
    ImmutableArray<string> Groups,
    PlanFigures Plan,
    ImmutableArray<InputResult> Inputs,
    ImmutableArray<string> Warnings);

/// <summary>A plan on the mean path.</summary>
/// <param name="Objective">Its cost plus the weighted unfairness, in money.</param>
/// <param name="Deaths">Deaths under it.</param>
/// <param name="Doses">The doses a day that it orders today.</param>
/// <param name="Lockdown">The lockdown that it orders today, as a mean over the people.</param>
/// <param name="DosesByGroup">The same doses by group.</param>
/// <param name="LockdownByGroup">The same lockdown by group.</param>
/// <param name="Converged">Whether the search for it ended by itself.</param>
internal sealed record PlanFigures(
    double Objective,
    double Deaths,
    double Doses,
    double Lockdown,
    ImmutableArray<double> DosesByGroup,
    ImmutableArray<double> LockdownByGroup,
    bool Converged);

/// <summary>Where a range comes from.</summary>
internal enum RangeSource
{
    Default,
    Distribution,
    Given,
}

/// <summary>What one input changes.</summary>
/// <param name="Key">Its scenario key, and after a colon its group, if it is one group's.</param>
/// <param name="IsFactor">Whether its values are factors on the groups' own, which differ.</param>
/// <param name="Value">Its value in the scenario.</param>
/// <param name="Range">Where its range comes from.</param>
/// <param name="Clamped">Whether an end was moved inwards to keep the scenario valid.</param>
/// <param name="Low">What follows at the low end.</param>
/// <param name="High">What follows at the high end.</param>
internal sealed record InputResult(
    string Key, bool IsFactor, double Value, RangeSource Range, bool Clamped, EndResult Low, EndResult High)
{
    public IEnumerable<EndResult> Ends => [Low, High];

    public IEnumerable<Flip> Flips => Ends.SelectMany(end => end.Flips);

    public double WorstRegret => Math.Max(Low.Regret, High.Regret);
}

/// <summary>What follows if one end of an input's range is the true value.</summary>
/// <param name="Value">That value.</param>
/// <param name="Plan">The best plan for it.</param>
/// <param name="DosesMoved">The doses a day that this plan takes from some groups and gives to others, today.</param>
/// <param name="Regret">What keeping today's order until the next decision adds to that plan's objective.</param>
/// <param name="DeathsIfKept">Deaths if today's order is kept, and the best plan followed from then on.</param>
/// <param name="Flips">Where the strategy changes, on the way from the scenario's value to this one.</param>
internal sealed record EndResult(
    double Value, PlanFigures Plan, double DosesMoved, double Regret, double DeathsIfKept, ImmutableArray<Flip> Flips)
{
    public double RegretShare => Regret == 0 ? 0 : Regret / Math.Abs(Plan.Objective);
}

/// <summary>A value at which the best plan jumps to a distinctly different one.</summary>
/// <param name="Value">The middle of the interval in which it does.</param>
/// <param name="Margin">Half that interval.</param>
/// <param name="Above">Whether the other strategy wins above the value, or below it.</param>
/// <param name="Strategy">How the other strategy differs, in a few words.</param>
/// <param name="DeathsBefore">Deaths just on the scenario's side of the value.</param>
/// <param name="DeathsAfter">Deaths just beyond it.</param>
internal sealed record Flip(double Value, double Margin, bool Above, string Strategy, double DeathsBefore, double DeathsAfter);
