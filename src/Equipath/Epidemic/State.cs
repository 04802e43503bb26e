using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>All that a planner may see of a run.</summary>
internal sealed class State(int groups)
{
    /// <summary>k: how many steps have passed.</summary>
    public int Step { get; set; }

    public Shares<Scalar>[] Groups { get; } = new Shares<Scalar>[groups];

    /// <summary>Doses that each group has had so far.</summary>
    public double[] Doses { get; } = new double[groups];

    public static State AtStart(Model model)
    {
        var state = new State(model.Groups);
        model.Start.CopyTo(state.Groups, 0);
        return state;
    }

    public void CopyFrom(State other)
    {
        Step = other.Step;
        other.Groups.CopyTo(Groups, 0);
        other.Doses.CopyTo(Doses, 0);
    }

    /// <summary>The doses a day that an order of V = 1 would use in a group now.</summary>
    public double DosesPerUnit(Model model, int group) =>
        model.Population[group] * Dynamics<Scalar, Extended>.Recipients(model.Parts, Groups[group], model.Rates[group]);
}

/// <summary>What is ordered in each group.</summary>
internal sealed class Orders(int groups)
{
    /// <summary>V, a day.</summary>
    public double[] Vaccination { get; } = new double[groups];

    /// <summary>L.</summary>
    public double[] Lockdown { get; } = new double[groups];

    public void CopyFrom(Orders other)
    {
        other.Vaccination.CopyTo(Vaccination, 0);
        other.Lockdown.CopyTo(Lockdown, 0);
    }

    public void Clear()
    {
        Array.Clear(Vaccination);
        Array.Clear(Lockdown);
    }
}
