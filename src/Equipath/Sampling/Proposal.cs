using System.Numerics;
using System.Runtime.InteropServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Sampling;

/// <summary>
/// What paths are sampled around, and how widely. Each path carries out the centre plus normal noise of covariance
/// lambda R⁻¹, drawn afresh every <see cref="Hold"/> steps.
/// </summary>
internal sealed class Proposal
{
    /// <summary>The widest noise, in a step, that still leaves a path an epidemic. It binds only for very cheap orders.</summary>
    private const double WidestRate = 0.1, WidestStrictness = 0.3;

    private readonly Model _model;

    public Proposal(Model model, double lambda, int hold)
    {
        (_model, Hold) = (model, hold);
        Deviation = new double[2 * model.Groups];
        SetTemperature(lambda);
    }

    public int Hold { get; }

    public double Lambda { get; private set; }

    /// <summary>The standard deviation of the noise on each group's V, then on each group's L.</summary>
    public double[] Deviation { get; }

    /// <summary>
    /// Whether paths are drawn around a centre, in antithetic pairs. If not they are uncontrolled, and drawn singly.
    /// </summary>
    public bool IsCentred { get; private set; }

    /// <summary>The orders that paths are sampled around, laid out as an <see cref="OrderTable"/>.</summary>
    public Aligned<float> Centre { get; private set; }

    /// <summary>What a unit of noise on each order is charged a day. R u makes this the Girsanov term.</summary>
    public Aligned<float> Tilt { get; private set; }

    /// <summary>Whether each path or pair also draws the world's own uncertain rates and proportional noise.</summary>
    public bool DrawsWorlds { get; init; }

    /// <summary>Whether only the orders now being decided get noise.</summary>
    public bool FirstHoldOnly { get; init; }

    /// <summary>Takes the centre and the tilt for this decision and all later ones.</summary>
    public void CentreOn(OrderTable centre, OrderTable tilt, int decision = 0)
    {
        if (!IsCentred)
        {
            (Centre, Tilt, IsCentred) = (new(centre.Values.Length), new(centre.Values.Length), true);
        }

        Narrow(centre.From(decision), Centre.Span);
        Narrow(tilt.From(decision), Tilt.Span);
    }

    public void SetTemperature(double lambda)
    {
        Lambda = lambda;
        var definition = _model.Definition;
        double days = Hold * _model.Step;
        double widestLockdown = definition.Lockdown.Effect == LockdownEffect.Contacts ? WidestStrictness : WidestRate;
        double Of(double cost, double widest, double noise) =>
            Math.Min(Math.Sqrt(lambda / cost), Math.Max(widest, _model.IsAdditive ? noise : 0)) / Math.Sqrt(days);
        for (int j = 0; j < _model.Groups; j++)
        {
            Deviation[j] = Of(_model.Prices[j].Vaccination, WidestRate, definition.Vaccination.Noise);
            Deviation[_model.Groups + j] = Of(_model.Prices[j].Lockdown, widestLockdown, definition.Lockdown.Noise);
        }
    }

    /// <summary>Converts to floats, into the end of <paramref name="floats"/>.</summary>
    private static void Narrow(ReadOnlySpan<Doubles> doubles, Span<float> floats)
    {
        var from = MemoryMarshal.Cast<Doubles, Vector<double>>(doubles);
        var to = MemoryMarshal.Cast<float, Vector<float>>(floats)[^(from.Length / 2)..];
        for (int at = 0; at < to.Length; at++)
        {
            to[at] = Vector.Narrow(from[2 * at], from[2 * at + 1]);
        }
    }
}
