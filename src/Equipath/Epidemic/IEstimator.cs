using Equipath.Models;

namespace Equipath.Epidemic;

/// <summary>Stands between the world and a policy, and says what can be known of it. It serves one run at a time.</summary>
internal interface IEstimator
{
    /// <summary>What is believed at a decision. It holds until the next call.</summary>
    Belief Estimate(State truth);
}

/// <summary>All that a policy knows of a run.</summary>
internal sealed class Belief(Model model)
{
    /// <summary>The state that is expected.</summary>
    public State Mean { get; } = new(model);

    /// <summary>k: how many steps have passed.</summary>
    public int Step => Mean.Step;

    /// <summary>What an observable is expected to be in each group.</summary>
    public ReadOnlySpan<double> this[Observable observable] => Mean[observable];

    /// <summary>What is known on day 0 from the scenario alone.</summary>
    public static Belief AtStart(Model model)
    {
        var belief = new Belief(model);
        belief.Mean.CopyFrom(model.MeanWorld.State);
        return belief;
    }
}

/// <summary>
/// The estimator that sees the true state, from the second decision on: today's order is one order, made from the scenario
/// alone. It never sees the rates that a run has drawn.
/// </summary>
internal sealed class Oracle(Model model) : IEstimator
{
    private readonly Belief _belief = new(model);

    public Belief Estimate(State truth)
    {
        _belief.Mean.CopyFrom(truth.Step == 0 ? model.MeanWorld.State : truth);
        return _belief;
    }
}
