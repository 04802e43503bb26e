using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Sampling;

/// <summary>
/// The worlds that a planner imagines, one in each lane: rates and daily factors from the same distributions as the real
/// world's, and from the planner's own random numbers.
/// </summary>
internal sealed class WorldDraws<T>
    where T : unmanaged, IWordLanes<T>
{
    private readonly Model _model;
    private readonly bool _drawsRates;
    private readonly RandomStream _random = new(0, Purpose.Planner, 0);
    private readonly Rates<Scalar>[] _drawn;
    private readonly Shares<Scalar>[] _unusedStart;
    private readonly double[] _spreads;
    private NormalLanes<T> _generator;

    /// <param name="model">The model.</param>
    /// <param name="uncertain">False keeps the mean world in every lane.</param>
    /// <param name="longestStretch">The most steps whose luck is asked for at once.</param>
    public WorldDraws(Model model, bool uncertain, int longestStretch)
    {
        var definition = model.Definition;
        (_model, _drawsRates) = (model, uncertain && model.Draws.Any);
        (_drawn, _unusedStart) = (new Rates<Scalar>[model.Groups], new Shares<Scalar>[model.Groups]);
        Rates = new(model.Groups);
        Lanes.Spread<Rates<Scalar>, Rates<T>, T>(model.Rates, Rates.Span);

        // One factor a step, with the variance that gives the same effect as one factor a day.
        double[] deviations = [definition.Vaccination.Noise, definition.Lockdown.Noise, definition.Disease.Noise];
        _spreads = Array.ConvertAll(deviations, deviation => WorldNoise.LogSpread(deviation / Math.Sqrt(model.Step)));
        Luck = new(uncertain && model.HasNoise && !model.IsAdditive ? 3 * model.Groups * longestStretch + 1 : 0);
    }

    public Aligned<Rates<T>> Rates { get; }

    /// <summary>
    /// For each step of a stretch: factors on every group's V, then L, then transmission. Empty when there are none.
    /// </summary>
    public Aligned<T> Luck { get; }

    public void Restart(ulong key, int firstPath)
    {
        if (Luck.Length > 0)
        {
            _generator = new NormalLanes<T>(~key, firstPath);
        }

        for (int lane = 0; _drawsRates && lane < T.Count; lane++)
        {
            _random.Restart((long)key, Purpose.Planner, firstPath + lane);
            _model.Draws.Draw(_random, _drawn, _unusedStart);
            for (int j = 0; j < _drawn.Length; j++)
            {
                Lanes.Put<Rates<Scalar>, Rates<T>, T>(_drawn[j], ref Rates[j], lane);
            }
        }
    }

    public void DrawLuck(int steps)
    {
        if (Luck.Length == 0)
        {
            return;
        }

        _generator.Fill(Luck.Slice(0, (3 * _model.Groups * steps + 1) / 2 * 2));
        for (int row = 0; row < 3 * steps; row++)
        {
            int kind = row % 3;
            T spread = T.All(_spreads[kind]), drift = T.All(-_spreads[kind] * _spreads[kind] / 2);
            foreach (ref T factor in Luck.Slice(row * _model.Groups, _model.Groups))
            {
                factor = _spreads[kind] == 0 ? T.All(1) : T.Exp(T.MultiplyAdd(spread, factor, drift));
            }
        }
    }
}
