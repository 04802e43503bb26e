using Equipath.Epidemic;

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

    /// <summary>The orders that paths are sampled around, in antithetic pairs; null for uncontrolled paths, drawn singly.</summary>
    public OrderTable? Centre { get; set; }

    /// <summary>What a unit of noise on each order is charged a day. R u makes this the Girsanov term.</summary>
    public OrderTable? Tilt { get; set; }

    /// <summary>Whether each path or pair also draws the world's own uncertain rates and proportional noise.</summary>
    public bool DrawsWorlds { get; init; }

    /// <summary>Whether only the orders now being decided get noise.</summary>
    public bool FirstHoldOnly { get; init; }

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
}
