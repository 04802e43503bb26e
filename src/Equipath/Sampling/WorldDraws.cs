using System.Runtime.CompilerServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Sampling;

/// <summary>
/// The worlds that a planner imagines, one in each lane: parameters and daily factors from the same distributions as the real
/// world's, and from the planner's own random numbers.
/// </summary>
internal sealed class WorldDraws<T>
    where T : unmanaged, IWordLanes<T>
{
    private readonly Model _model;
    private readonly RandomStream _random = new(0, Purpose.Planner, 0);
    private readonly GroupMatrix? _drawn;

    /// <summary>For each step, the spread of the log of each factor.</summary>
    private readonly double[] _spreads = [];
    private readonly int _factors;
    private NormalLanes<T> _generator;

    /// <param name="model">The model.</param>
    /// <param name="uncertain">False keeps the mean world in every lane.</param>
    /// <param name="longestStretch">The most steps whose noise is asked for at once.</param>
    public WorldDraws(Model model, bool uncertain, int longestStretch)
    {
        _model = model;
        _drawn = uncertain && model.Draws.Any ? model.Draws.NewTable() : null;
        Parameters = new(model.Draws.Means.Rows * model.Groups);
        model.Draws.Means.BroadcastTo(Parameters.Span);
        if (uncertain && model.HasNoise && !model.IsAdditive)
        {
            // One factor a step, with the variance that gives the same effect as one factor a day.
            double[] deviations = WorldNoise.Deviations(model);
            TimeGrid grid = model.PlanningGrid;
            _factors = deviations.Length;
            _spreads = [.. Enumerable.Range(0, grid.Steps).SelectMany(
                _ => deviations, (step, deviation) => WorldNoise.LogSpread(deviation / Math.Sqrt(grid.LengthOf(step))))];
            NoiseFactors = new(_factors * model.Groups * longestStretch + 1);
        }
    }

    /// <summary>The diagram's parameters, with a vector for each group.</summary>
    public Aligned<T> Parameters { get; }

    /// <summary>For each step of a stretch: factors on each control, then on transmission. Empty when there are none.</summary>
    public Aligned<T> NoiseFactors { get; }

    public void Restart(ulong key, int firstPath)
    {
        if (NoiseFactors.Length > 0)
        {
            _generator = new NormalLanes<T>(~key, firstPath);
        }

        for (int lane = 0; _drawn is not null && lane < T.Count; lane++)
        {
            _random.Restart((long)key, Purpose.Planner, firstPath + lane);
            _model.Draws.Draw(_random, _drawn);
            for (int row = 0, at = 0; row < _drawn.Rows; row++)
            {
                foreach (double value in _drawn[row])
                {
                    T.Set(ref Parameters[at++], lane, value);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawNoise(int firstStep, int steps)
    {
        if (NoiseFactors.Length == 0)
        {
            return;
        }

        _generator.Fill(NoiseFactors.Slice(0, (_factors * _model.Groups * steps + 1) / 2 * 2));
        for (int row = 0; row < _factors * steps; row++)
        {
            double spread = _spreads[firstStep * _factors + row];
            T scale = T.All(spread), drift = T.All(-spread * spread / 2);
            foreach (ref T factor in NoiseFactors.Slice(row * _model.Groups, _model.Groups))
            {
                factor = spread == 0 ? T.All(1) : T.Exp(T.MultiplyAdd(scale, factor, drift));
            }
        }
    }
}
