using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Studies;

/// <summary>One run with no noise and every uncertain value at its mean. It keeps the last state, and a few peaks.</summary>
internal sealed class Replay
{
    private readonly Model _model;
    private readonly World _world;

    public Replay(Model model, TrialOrders orders)
        : this(model, (day, _, given) => orders.Give(day, given))
    {
    }

    /// <param name="model">The scenario.</param>
    /// <param name="give">Sets the orders of each step, from its day and its state.</param>
    public Replay(Model model, Action<double, State, Orders> give)
    {
        _model = model;
        _world = new World(model);
        var orders = new Orders(model);
        while (End.Step < model.Steps)
        {
            give(End.Step * model.Step, End, orders);
            _world.Advance(orders, null);
            if (model.Definition.Hospital is not null)
            {
                MostPatients = Math.Max(MostPatients, End.People(Observable.Patients));
                MostWithoutBed = Math.Max(MostWithoutBed, End.People(Observable.WithoutBed));
            }
        }
    }

    public State End => _world.State;

    public double Deaths => End.People(Observable.Deaths);

    public double Infections => End.People(Observable.Infections);

    public double Doses => End.People(Observable.Doses);

    public double Money => _model.MoneyPerUnit * Enumerable.Range(0, _model.Groups).Sum(group => _world.Cost(group));

    public double MostPatients { get; }

    public double MostWithoutBed { get; }
}
