using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>
/// The noise of one run. It depends on the seed and the run alone, so every policy meets the same. Proportional factors are
/// drawn by calendar day, so the same run meets the same weather at any step.
/// </summary>
internal sealed class WorldNoise(Model model)
{
    private readonly RandomStream _random = new(0, Purpose.WorldNoise, 0);
    private readonly double[] _deviations =
        [model.Definition.Vaccination.Noise, model.Definition.Lockdown.Noise, model.Definition.Disease.Noise];

    private readonly double[] _today = new double[3 * model.Groups];
    private readonly double[] _now = new double[3 * model.Groups];
    private int _day;

    /// <summary>Additive: what is added to V. Proportional: the factor on it.</summary>
    public ReadOnlySpan<double> Vaccination => _now.AsSpan(0, model.Groups);

    /// <summary>Additive: what is added to L. Proportional: the factor on it.</summary>
    public ReadOnlySpan<double> Lockdown => _now.AsSpan(model.Groups, model.Groups);

    /// <summary>Proportional only: the factor on each row of beta.</summary>
    public ReadOnlySpan<double> Transmission => _now.AsSpan(2 * model.Groups, model.Groups);

    /// <summary>s such that exp(s Z - s² / 2) has mean 1 and this standard deviation.</summary>
    public static double LogSpread(double deviation) => Math.Sqrt(Math.Log(1 + deviation * deviation));

    public void Restart(long seed, int run)
    {
        _random.Restart(seed, Purpose.WorldNoise, run);
        _day = -1;
    }

    /// <summary>Draws the noise of a step. Steps must come in order.</summary>
    public void Draw(int step)
    {
        if (model.IsAdditive)
        {
            double perRootStep = 1 / Math.Sqrt(model.Step);
            for (int j = 0; j < model.Groups; j++)
            {
                _now[j] = _deviations[0] * perRootStep * _random.NextNormal();
                _now[model.Groups + j] = _deviations[1] * perRootStep * _random.NextNormal();
            }

            return;
        }

        // A step takes the mean of the days that it overlaps.
        Array.Clear(_now);
        double from = step * model.Step, to = from + model.Step, slack = 1e-9 * model.Step;
        for (int day = (int)(from + slack); day < to - slack; day++)
        {
            for (; _day < day; _day++)
            {
                DrawDay();
            }

            double weight = (Math.Min(to, day + 1) - Math.Max(from, day)) / model.Step;
            for (int at = 0; at < _now.Length; at++)
            {
                _now[at] += weight * _today[at];
            }
        }
    }

    private void DrawDay()
    {
        for (int kind = 0; kind < _deviations.Length; kind++)
        {
            double spread = LogSpread(_deviations[kind]);
            foreach (ref double factor in _today.AsSpan(kind * model.Groups, model.Groups))
            {
                factor = spread == 0 ? 1 : Math.Exp(spread * (_random.NextNormal() - spread / 2));
            }
        }
    }
}
