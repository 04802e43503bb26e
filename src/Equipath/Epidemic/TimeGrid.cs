using Equipath.Kernels;
using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>
/// The steps by which a model is integrated. Each of the scenario's own steps is cut into equal ones, and the aftermath follows.
/// Under Euler they are simply the scenario's steps.
/// </summary>
internal sealed class TimeGrid
{
    private const int LengthRow = 0, SeasonRow = 1, DiscountRow = 2;
    private const double DaysInYear = 365.25;

    private readonly double[] _starts;

    /// <param name="model">The model.</param>
    /// <param name="longest">The longest step while there are orders, in days.</param>
    /// <param name="aftermath">The days on which the steps of the aftermath end.</param>
    public TimeGrid(Model model, double longest, IEnumerable<double> aftermath)
    {
        Substeps = Math.Max(1, (int)Math.Ceiling(model.Step / longest - 1e-9));
        OrderedSteps = checked(model.Steps * Substeps);
        OrderedLength = model.Step / Substeps;
        StepsPerDecision = model.StepsPerDecision * Substeps;
        _starts = [.. Enumerable.Range(0, OrderedSteps + 1).Select(step => step * OrderedLength), .. aftermath];
        DecisionAt = new(Steps);
        Values = new(Array.Rows * Steps);
        Disease disease = model.Definition.Disease;
        for (int step = 0; step < Steps; step++)
        {
            double start = _starts[step], length = LengthOf(step);
            Span<double> values = Values.Slice(step * Array.Rows, Array.Rows);
            DecisionAt[step] = step < OrderedSteps ? step / StepsPerDecision : model.Decisions;
            values[LengthRow] = length;
            values[SeasonRow] = model.Dynamics.IsOde ? MeanFactor(disease, start, length) : disease.FactorOn(start);
            values[DiscountRow] = Math.Pow(1 + model.Diagram.DiscountRate, -(start + length / 2) / DaysInYear);
        }
    }

    /// <summary>Each step's length, its factor on transmission, and its discount.</summary>
    public static KernelArray Array { get; } = new(Timing.ByStep, rows: 3, RowContent.OneDouble);

    /// <summary>The memory for <see cref="Array"/>.</summary>
    public Aligned<double> Values { get; }

    public int Steps => _starts.Length - 1;

    /// <summary>The steps before the aftermath.</summary>
    public int OrderedSteps { get; }

    /// <summary>The length of each of those, in days.</summary>
    public double OrderedLength { get; }

    /// <summary>How many of them make one of the scenario's steps.</summary>
    public int Substeps { get; }

    public int StepsPerDecision { get; }

    /// <summary>The decision whose orders hold at each step. The aftermath has one of its own, after the last.</summary>
    public Aligned<int> DecisionAt { get; }

    /// <summary>Adds time to a step's inputs. What never changes in this model is a constant.</summary>
    public static StepInputs WithTime(Model model, StepInputs inputs) => inputs with
    {
        Length = inputs.Length * (model.Dynamics.IsOde || model.Diagram.AftermathDays > 0 ? Array[LengthRow].Value : model.Step),
        Transmission = inputs.Transmission
            * (model.Definition.Disease is { Season: null, Changes.IsEmpty: true } ? 1 : Array[SeasonRow].Value),
        Discount = model.Diagram.DiscountRate == 0 ? 1 : Array[DiscountRow].Value,
    };

    public double StartOf(int step) => _starts[step];

    public double LengthOf(int step) => step < OrderedSteps ? OrderedLength : _starts[step + 1] - _starts[step];

    public double DiscountOf(int step) => Values[step * Array.Rows + DiscountRow];

    /// <summary>A dated change within the step counts for the part of it that it covers.</summary>
    private static double MeanFactor(Disease disease, double start, double length)
    {
        double sum = 0, from = start, end = start + length;
        foreach (double to in disease.Changes.Select(change => change.Day).Where(day => day > start && day < end).Append(end))
        {
            sum += (to - from) * disease.FactorOn((from + to) / 2);
            from = to;
        }

        return sum / length;
    }
}
