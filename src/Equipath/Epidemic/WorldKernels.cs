using Equipath.Kernels;
using Equipath.Models;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>The compiled code of a <see cref="World"/>, and the arrays that it works on.</summary>
internal sealed class WorldKernels
{
    /// <summary>The rows of <see cref="Needs"/>. The highest useful order of each control follows.</summary>
    public const int StepsPerDayRow = 0, AftermathStepsPerDayRow = 1, FirstUsefulRow = 2;

    public static readonly CostKind[] CostKinds = Enum.GetValues<CostKind>();

    private readonly Model _model;
    private readonly Dynamics _dynamics;

    private WorldKernels(Model model)
    {
        _model = model;
        _dynamics = model.Dynamics;
        Inputs = new(Timing.Current, 2 * model.Controls.Length + 1);
        Needs = new(Timing.Current, FirstUsefulRow + model.Controls.Length);
        Start = new(StartStores(), model.Groups, Packing.GroupsInLanes);
        Observe = new(ObservationStores(), model.Groups, Packing.GroupsInLanes);
        Step = new(StepStores(), model.Groups, Packing.GroupsInLanes);
    }

    /// <summary>Each control's orders, then the same in effect, then the noise on transmission.</summary>
    public KernelArray Inputs { get; }

    /// <summary>The share of the grid's step that is taken.</summary>
    public KernelArray Fraction { get; } = new(Timing.Current, 1, RowContent.OneDouble);

    /// <summary>What this world's parameters mean for the integrator and the optimiser.</summary>
    public KernelArray Needs { get; }

    public KernelArray Observables { get; } = new(Timing.Current, State.ObservableCount);

    /// <summary>The costs so far, by kind.</summary>
    public KernelArray Costs { get; } = new(Timing.Current, CostKinds.Length);

    /// <summary>What would be charged if this state were the last, by kind.</summary>
    public KernelArray FinalCosts { get; } = new(Timing.Current, CostKinds.Length);

    /// <summary>1 where a compartment lies outside [0, 1], else 0.</summary>
    public KernelArray OutOfRange { get; } = new(Timing.Current, 1);

    /// <summary>Sets the state of day 0, and <see cref="Needs"/>.</summary>
    public Kernel<Doubles> Start { get; }

    /// <summary>Sets all that follows from the state.</summary>
    public Kernel<Doubles> Observe { get; }

    public Kernel<Doubles> Step { get; }

    public static WorldKernels Of(Model model) => model.Shared(typeof(WorldKernels), static one => new WorldKernels(one));

    private IEnumerable<Store> StartStores()
    {
        Expr[] start = Array.ConvertAll(_dynamics.Variables, variable => variable.Start);
        Disease disease = _model.Definition.Disease;
        double peak = disease.Changes.Select(change => change.Factor).Append(1).Max() * (1 + (disease.Season?.Amplitude ?? 0));
        Expr Highest(int control) => _model.Controls[control].Ceilings.Max();
        Rewriter ordered = _dynamics.At(new StepInputs(Highest, Highest) { Transmission = peak }, start);
        Rewriter free = _dynamics.At(StepInputs.None with { Transmission = peak }, start);
        return
        [
            .. start.Select((value, row) => _dynamics.State[row].Set(value)),
            Needs[StepsPerDayRow].Set(ordered[_model.Diagram.StepsPerDay ?? 0]),
            Needs[AftermathStepsPerDayRow].Set(free[_model.Diagram.StepsPerDay ?? 0]),
            .. _model.Controls.Select((control, index) =>
                Needs[FirstUsefulRow + index].Set(free[control.HighestUseful ?? double.PositiveInfinity])),
        ];
    }

    private IEnumerable<Store> ObservationStores()
    {
        Rewriter at = _dynamics.At(StepInputs.None);
        Expr[] shares = [.. _dynamics.Now.Where((_, row) => _dynamics.Variables[row].Growth is null)];
        Expr outside = Expr.IfLess(shares.Aggregate(Expr.Min), 0, 1, Expr.IfLess(1, shares.Aggregate(Expr.Max), 1, 0));
        return
        [
            .. _model.Diagram.Observables.Select(entry => Observables[(int)entry.Key].Set(at[entry.Value])),
            .. CostKinds.Select(kind => FinalCosts[(int)kind].Set(_model.Size * at[_model.Diagram.FinalCost(kind)])),
            OutOfRange[0].Set(_model.IsAdditive ? outside : 0),
        ];
    }

    private IEnumerable<Store> StepStores()
    {
        int controls = _model.Controls.Length;
        var inputs = new StepInputs(control => Inputs[control].Value, control => Inputs[controls + control].Value)
        {
            Transmission = Inputs[2 * controls].Value,
            Length = _dynamics.IsOde ? Fraction[0].Value : 1,
            IsBounded = !_model.IsAdditive,
        };
        var (next, costs) = _dynamics.Step(
            TimeGrid.WithTime(_model, inputs), [.. CostKinds.Select(kind => _model.Diagram.DailyCost(kind))]);

        // Bounded flows keep a share within [0, 1], but for rounding.
        Expr Rounded(Expr value, int row) =>
            inputs.IsBounded && _dynamics.Variables[row].Growth is null ? Expr.Min(Expr.Max(value, 0), 1) : value;
        return
        [
            .. next.Select((value, row) => _dynamics.State[row].Set(Rounded(value, row))),
            .. costs.Select((cost, kind) => Costs[kind].Set(Costs[kind].Value + _model.Size * cost)),
        ];
    }
}
