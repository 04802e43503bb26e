using Equipath.Epidemic;
using Equipath.Kernels;
using Equipath.Models;
using Equipath.Numerics;

namespace Equipath.Fitting;

/// <summary>
/// Steps several copies of one group's epidemic, side by side and with no orders, by the scenario's own diagram. The filter sets
/// each copy's parameters and reads back observables. It serves one thread.
/// </summary>
internal sealed class Propagator
{
    /// <summary>What is kept of each step: the first two as what the step added, the rest as they stand after it.</summary>
    private static readonly Observable[] Kept =
        [Observable.Onsets, Observable.Deaths, Observable.Susceptible, Observable.Incubating, Observable.Infectious];

    private static readonly KernelArray Results = new(Timing.ByStep, Kept.Length);

    private readonly Model _model;
    private readonly GroupMatrix _parameters;
    private readonly GroupMatrix _results;
    private readonly KernelRunner<Doubles> _start;
    private readonly KernelRunner<Doubles> _step;

    /// <param name="model">A model from <see cref="ModelFor"/>.</param>
    /// <param name="copies">How many copies there are.</param>
    /// <param name="mostSteps">The most steps that are taken at once.</param>
    public Propagator(Model model, int copies, int mostSteps)
    {
        _model = model;
        _parameters = new GroupMatrix(model.Draws.Means.Rows, copies);
        _results = new GroupMatrix(mostSteps * Kept.Length, copies);
        var state = new GroupMatrix(model.Dynamics.Variables.Length, copies);
        Kernel<Doubles>[] kernels = model.Shared((typeof(Propagator), copies), _ => Compile(model, copies));
        KernelRunner<Doubles> Runner(Kernel<Doubles> kernel) => new KernelRunner<Doubles>(kernel)
            .Bind(model.Diagram.Parameters.Array, _parameters).Bind(model.Dynamics.State, state).Bind(Results, _results);
        _start = Runner(kernels[0]);
        _step = Runner(kernels[1]);
    }

    /// <summary>The population of each copy.</summary>
    public Span<double> People => _parameters[0];

    /// <summary>A parameter of each copy. It is empty if the model lacks that part.</summary>
    public Span<double> this[Parameter name] => _model.Diagram.Parameters.RowOf(name) is >= 0 and var row ? _parameters[row] : [];

    /// <summary>A model of one group, in which all that the filter estimates can differ from copy to copy.</summary>
    /// <param name="settings">What is assumed.</param>
    /// <param name="imports">People a day who catch the disease elsewhere.</param>
    public static Model ModelFor(FitSettings settings, double imports)
    {
        Parameter[] estimated =
        [
            Parameter.Transmission, Parameter.Recovery, Parameter.Mortality, Parameter.Exposed, Parameter.Infected,
            Parameter.Recovered,
        ];
        return new Model(Scenario.Derive(new ScenarioDefinition
        {
            Format = settings.Format,
            Days = 1,
            AftermathDays = settings.Format == 1 ? null : 0,
            Step = 1.0 / settings.StepsPerDay,
            Groups = [new Group { Name = "Group", Population = 1, Output = 0, Infected = 0 }],
            Vaccination = new() { MaxRate = 0 },
            Lockdown = new(),
            Disease = new() { LatentDays = settings.LatentDays, ImmunityDays = settings.ImmunityDays, Imports = imports },
            UncertainValues = [.. estimated.Select(name => new UncertainValue(new(name), new(DistributionShape.Normal, 0, 0)))],
        }));
    }

    public void Run(int steps)
    {
        _start.RunOnce();
        _step.Prepare();
        _step.Run(0, steps);
    }

    /// <summary>One copy's path of an observable in the last run, a value for each step.</summary>
    public Path PathOf(Observable observable, int copy)
    {
        int rowLength = _results.Width * Doubles.Count, first = Array.IndexOf(Kept, observable) * rowLength + copy;
        return new(_results.Vectors.Span.AsNumbers()[first..], Kept.Length * rowLength);
    }

    private static Kernel<Doubles>[] Compile(Model model, int copies)
    {
        Dynamics dynamics = model.Dynamics;
        Expr[] next = dynamics.Step(StepInputs.None with { Length = model.Step, IsBounded = true }).Next;

        // The filter also tries rates too fast for an ODE's step. They need not be followed well, but must leave shares valid.
        Expr Bounded(Expr value, int row) =>
            dynamics.IsOde && dynamics.Variables[row].Growth is null ? Expr.Min(Expr.Max(value, 0), 1) : value;
        next = [.. next.Select(Bounded)];
        Rewriter before = dynamics.At(StepInputs.None), after = dynamics.At(StepInputs.None, next);
        Expr Added(Expr total) => dynamics.IsOde ? Expr.Max(after[total] - before[total], 0) : after[total] - before[total];
        Expr[] kept = [.. Kept.Select((name, at) => at < 2 ? Added(model.Diagram[name]) : after[model.Diagram[name]])];
        int[] rows = dynamics.RowsBehind(next, kept);
        return
        [
            new(rows.Select(row => dynamics.State[row].Set(dynamics.Variables[row].Start)), copies, Packing.GroupsInLanes),
            new(
                [.. kept.Select((value, at) => Results[at].Set(value)), .. dynamics.Update(rows, next)],
                copies,
                Packing.GroupsInLanes),
        ];
    }

    /// <summary>Values that lie a fixed distance apart.</summary>
    public readonly ref struct Path(ReadOnlySpan<double> values, int stride)
    {
        private readonly ReadOnlySpan<double> _values = values;

        public double this[int step] => _values[step * stride];
    }
}
