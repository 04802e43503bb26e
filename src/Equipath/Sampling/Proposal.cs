using System.Numerics;
using System.Runtime.InteropServices;
using Equipath.Epidemic;
using Equipath.Models;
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

    /// <param name="model">The model.</param>
    /// <param name="lambda">The temperature.</param>
    /// <param name="hold">The scenario's steps for which a draw of noise holds.</param>
    /// <param name="centre">What paths are drawn around.</param>
    public Proposal(Model model, double lambda, int hold, PathCentre centre = PathCentre.None)
    {
        _model = model;
        Hold = hold;
        Kind = centre;
        Deviation = new double[model.Controls.Length * model.Groups];
        if (IsCentred)
        {
            Centre = new(new OrderTable(model).Vectors.Length * Doubles.Count);
            Tilt = new(Centre.Length);
        }

        SetTemperature(lambda);
    }

    public int Hold { get; }

    public PathCentre Kind { get; }

    /// <summary>Whether paths are drawn around a centre, and so in antithetic pairs.</summary>
    public bool IsCentred => Kind != PathCentre.None;

    public double Lambda { get; private set; }

    /// <summary>The standard deviation of the noise on each order, by control and then by group.</summary>
    public double[] Deviation { get; }

    /// <summary>The orders that paths are sampled around, laid out as an <see cref="OrderTable"/>.</summary>
    public Aligned<float> Centre { get; }

    /// <summary>
    /// What a unit of noise on each order is charged a day; R u makes this the Girsanov term. For clipped paths, the ceilings.
    /// </summary>
    public Aligned<float> Tilt { get; }

    /// <summary>Whether each path or pair also draws the world's own uncertain rates and proportional noise.</summary>
    public bool DrawsWorlds { get; init; }

    /// <summary>Whether only the orders now being decided get noise.</summary>
    public bool FirstHoldOnly { get; init; }

    /// <summary>Takes the centre and the tilt for this decision and all later ones.</summary>
    public void CentreOn(OrderTable centre, OrderTable tilt, int decision = 0)
    {
        Narrow(centre.From(decision), Centre.Span[..centre.Values.Length]);
        Narrow(tilt.From(decision), Tilt.Span[..tilt.Values.Length]);
    }

    public void SetTemperature(double lambda)
    {
        Lambda = lambda;
        for (int index = 0; index < _model.Controls.Length; index++)
        {
            Control control = _model.Controls[index];
            double widest = Math.Max(control.IsStrictness ? WidestStrictness : WidestRate, _model.IsAdditive ? control.Noise : 0);
            for (int j = 0; j < _model.Groups; j++)
            {
                // An order that groups share costs what it costs them all.
                double cost = _model.QuadraticCost(index, j) / (control.SharedBy?.Weights[j] ?? 1);
                Deviation[index * _model.Groups + j] = Math.Min(Math.Sqrt(lambda / cost), widest) / Math.Sqrt(Hold * _model.Step);
            }
        }
    }

    /// <summary>Converts to floats, into the end of <paramref name="floats"/>.</summary>
    private static void Narrow(Span<Doubles> doubles, Span<float> floats)
    {
        Span<double> numbers = doubles.AsNumbers();
        floats = floats[^numbers.Length..];
        var from = MemoryMarshal.Cast<double, Vector<double>>(numbers);
        var to = MemoryMarshal.Cast<float, Vector<float>>(floats);
        for (int at = 0; at < to.Length; at++)
        {
            to[at] = Vector.Narrow(from[2 * at], from[2 * at + 1]);
        }

        for (int at = to.Length * Vector<float>.Count; at < floats.Length; at++)
        {
            floats[at] = (float)numbers[at];
        }
    }
}

/// <summary>What sampled paths are drawn around, and what they are charged.</summary>
internal enum PathCentre
{
    /// <summary>No orders. Noise is free.</summary>
    None,

    /// <summary>A schedule. Noise is charged its tilt.</summary>
    Tilted,

    /// <summary>A schedule. Orders are cut to their ceilings, and charged their whole cost.</summary>
    Clipped,
}
