using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath;

/// <summary>
/// What a policy of your own knows at one decision, and the orders that it is to set. Each span has a value for each group, in
/// the scenario's order, and holds only during the call.
/// </summary>
public sealed class Decision
{
    private readonly Model _model;
    private readonly Orders _orders;

    internal Decision(Model model, Belief belief, Orders orders)
    {
        _model = model;
        _orders = orders;
        Belief = belief;
    }

    /// <summary>The day, counted from 0.</summary>
    public double Day => Belief.Step * _model.Step;

    /// <summary>The share who are infectious.</summary>
    public ReadOnlySpan<double> Infected => Belief[Observable.Infectious];

    /// <summary>The share who have died.</summary>
    public ReadOnlySpan<double> Deceased => Belief[Observable.Deceased];

    /// <summary>The share who need a hospital bed.</summary>
    public ReadOnlySpan<double> Patients => Belief[Observable.Patients];

    /// <summary>The share who could have a dose.</summary>
    public ReadOnlySpan<double> Eligible => Belief[Observable.Eligible];

    /// <summary>
    /// The orders V, to set. They start as your last, or 0 on day 0, and are then cut to the scenario's limits.
    /// </summary>
    public Span<double> Vaccination => _orders.Vaccination;

    /// <summary>The orders L, in the same way.</summary>
    public Span<double> Lockdown => _orders.Lockdown;

    /// <summary>Whatever the policy wants to remember until its next decision. It is null at the start of each run.</summary>
    public object? Memory { get; set; }

    internal Belief Belief { get; set; }
}
