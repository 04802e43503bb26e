using Equipath.Kernels;
using Equipath.Models;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>
/// Scales an order of vaccine so that it can be held to the next decision within the supply. The doses that it takes can depend
/// on how many stay eligible: in a certain world that is known, and otherwise the most that it can be is assumed.
/// </summary>
internal sealed class Rationing
{
    private const int MostRounds = 40;

    /// <summary>Further inside each limit than <see cref="Limits.Ration"/> cuts, so that it has nothing left to do.</summary>
    private const double Margin = Limits.Margin * Limits.Margin;

    private static readonly KernelArray DaysAhead = new(Timing.ByStep, 1, RowContent.OneDouble);
    private static readonly KernelArray MostPerOrder = new(Timing.ByStep, 1);

    private readonly Model _model;
    private readonly World? _forecast;
    private readonly KernelRunner<Doubles>? _worstCase;

    /// <summary>The doses a head that an order of 1 takes in a day, for each step of the hold.</summary>
    private readonly GroupMatrix _perOrder;

    /// <summary>The doses that each group takes over the hold.</summary>
    private readonly double[] _doses;

    public Rationing(Model model)
    {
        _model = model;
        _perOrder = new GroupMatrix(model.StepsPerDecision, model.Groups);
        _doses = new double[model.Groups];
        if (model.IsCertain && !model.Diagram.OrdersAreDoses)
        {
            _forecast = new World(model);
            return;
        }

        var days = new Aligned<double>(model.StepsPerDecision);
        for (int step = 0; step < days.Length; step++)
        {
            days[step] = step * model.Step;
        }

        _worstCase = new KernelRunner<Doubles>(model.Shared(typeof(Rationing), WorstCase)).Bind(DaysAhead, days)
            .Bind(MostPerOrder, _perOrder).Bind(model.Diagram.Parameters.Array, model.Draws.Means);
        _worstCase.Prepare();
    }

    public void FitToHold(State state, Orders orders)
    {
        int steps = _model.EndOfHold(state.Step) - state.Step;
        _worstCase?.Bind(_model.Dynamics.State, state.Variables).Run(0, steps);

        // Less vaccine leaves more people eligible, so doses fall by less than the order does: later rounds cut deeper.
        for (int round = 0; round < MostRounds; round++)
        {
            Forecast(state, orders, steps);
            if (!ScaleDown(state, orders.Vaccination, steps, depth: 1 + 0.5 * round))
            {
                return;
            }
        }
    }

    private static Kernel<Doubles> WorstCase(Model model)
    {
        Expr most = model.Diagram.MostDosesPerOrder?.Invoke(DaysAhead[0].Value) ?? model.Diagram[Observable.DosesPerOrder];
        return new([MostPerOrder[0].Set(model.Dynamics.At(StepInputs.None)[most])], model.Groups, Packing.GroupsInLanes);
    }

    private static double Cut(double affordable, double depth) => Math.Pow(affordable * (1 - 1e-9), affordable > 0.9 ? depth : 1);

    private static double Affordable(double available, double wanted) =>
        wanted > 0 ? Math.Max(0, available) / wanted : double.PositiveInfinity;

    private void Forecast(State state, Orders orders, int steps)
    {
        _forecast?.State.CopyFrom(state);
        for (int step = 0; _forecast is not null && step < steps; step++)
        {
            _forecast.State[Observable.DosesPerOrder].CopyTo(_perOrder[step]);
            _forecast.Advance(orders, noise: null);
        }
    }

    /// <returns>Whether anything had to be cut.</returns>
    private bool ScaleDown(State state, double[] vaccination, int steps, double depth)
    {
        Limits limits = _model.Limits;
        var (busiestStep, all) = CountDoses(vaccination, steps);
        double shared = Math.Min(
            Affordable(limits.DosesPerDay * _model.Step * Margin, busiestStep),
            Affordable(limits.Supplied[state.Step] * Margin - state.People(Observable.Doses), all));
        bool scaled = false;
        for (int j = 0; j < vaccination.Length; j++)
        {
            double own = Affordable(limits.MaxDoses[j] * Margin - state.People(Observable.Doses, j), _doses[j]);
            if (own < 1)
            {
                vaccination[j] *= Cut(own, depth);
                scaled = true;
            }
        }

        // What the ceilings of single groups have just freed may be enough for all, so the shared supply waits a round.
        for (int j = 0; !scaled && shared < 1 && j < vaccination.Length; j++)
        {
            vaccination[j] *= Cut(shared, depth);
        }

        return scaled || shared < 1;
    }

    private (double BusiestStep, double All) CountDoses(double[] vaccination, int steps)
    {
        Array.Clear(_doses);
        double busiest = 0, all = 0;
        for (int step = 0; step < steps; step++)
        {
            ReadOnlySpan<double> perOrder = _perOrder[step];
            double inStep = 0;
            for (int j = 0; j < vaccination.Length; j++)
            {
                double doses = vaccination[j] * _model.Population[j] * perOrder[j] * _model.Step;
                _doses[j] += doses;
                inStep += doses;
            }

            busiest = Math.Max(busiest, inStep);
            all += inStep;
        }

        return (busiest, all);
    }
}
