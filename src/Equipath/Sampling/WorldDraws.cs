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
    private readonly T[] _luck;
    private NormalLanes<T> _generator;

    /// <param name="model">The model.</param>
    /// <param name="uncertain">False keeps the mean world in every lane.</param>
    public WorldDraws(Model model, bool uncertain)
    {
        var definition = model.Definition;
        (_model, _drawsRates) = (model, uncertain && model.Draws.Any);
        (_drawn, _unusedStart) = (new Rates<Scalar>[model.Groups], new Shares<Scalar>[model.Groups]);
        Rates = new Rates<T>[model.Groups];
        Lanes.Spread<Rates<Scalar>, Rates<T>, T>(model.Rates, Rates);

        // One factor a step, with the variance that gives the same effect as one factor a day.
        double[] deviations = [definition.Vaccination.Noise, definition.Lockdown.Noise, definition.Disease.Noise];
        _spreads = Array.ConvertAll(deviations, deviation => WorldNoise.LogSpread(deviation / Math.Sqrt(model.Step)));
        _luck = new T[uncertain && model.HasNoise && !model.IsAdditive ? (3 * model.Groups + 1) / 2 * 2 : 0];
    }

    public Rates<T>[] Rates { get; }

    public void Restart(ulong key, int firstPath)
    {
        if (_luck.Length > 0)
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

    /// <summary>The next step's factors on every group's V, then L, then transmission; empty when there are none.</summary>
    public ReadOnlySpan<T> NextLuck()
    {
        if (_luck.Length == 0)
        {
            return default;
        }

        _generator.Fill(_luck);
        for (int kind = 0; kind < _spreads.Length; kind++)
        {
            T spread = T.All(_spreads[kind]), drift = T.All(-_spreads[kind] * _spreads[kind] / 2);
            foreach (ref T factor in _luck.AsSpan(kind * _model.Groups, _model.Groups))
            {
                factor = _spreads[kind] == 0 ? T.All(1) : T.Exp(T.MultiplyAdd(spread, factor, drift));
            }
        }

        return _luck;
    }
}
