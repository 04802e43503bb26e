using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// Drives a pass over the horizon in blocks of groups, which a crew can share. Groups that never meet go several steps at
/// once. Groups that mix go step by step, after an empty step in which they publish what they pass to the others.
/// </summary>
internal sealed class Sweeps
{
    /// <summary>Enough groups to be worth another core's while in a single step.</summary>
    public const int GroupsPerBlock = 192;

    private readonly Forecast _forecast;
    private readonly Crew _crew;
    private readonly Action<int, int> _sweepBlock;
    private readonly int _blocks, _stretch;
    private int _fromStep, _toStep;

    /// <param name="forecast">The path that is swept.</param>
    /// <param name="crew">Who does it.</param>
    /// <param name="sweep">Takes vectors from and to, and steps from and to, each end excluded.</param>
    public Sweeps(Forecast forecast, Crew crew, Action<int, int, int, int> sweep)
    {
        (_forecast, _crew) = (forecast, crew);

        // A vector's steps lie a row apart. Where rows are long, only a few at a time stay within the cache's reach.
        _stretch = forecast.Model.Mixing is not null ? 1 : forecast.Width <= 8 ? forecast.Model.Steps : 3;
        _blocks = crew.Size == 1 ? 1 : Math.Clamp(forecast.Model.Groups / GroupsPerBlock, 1, crew.Size);
        _sweepBlock = (block, _) =>
            sweep(block * forecast.Width / _blocks, (block + 1) * forecast.Width / _blocks, _fromStep, _toStep);
    }

    public void Forward()
    {
        var (first, last) = (_forecast.FirstStep, _forecast.Model.Steps);
        if (_forecast.Model.Mixing is not null)
        {
            Sweep(first, first);
        }

        for (int step = first; step < last; step += _stretch)
        {
            Sweep(step, Math.Min(step + _stretch, last));
        }
    }

    public void Backward()
    {
        var (first, last) = (_forecast.FirstStep, _forecast.Model.Steps);
        if (_forecast.Model.Mixing is not null)
        {
            Sweep(last, last);
        }

        for (int step = last; step > first; step -= _stretch)
        {
            Sweep(Math.Max(step - _stretch, first), step);
        }
    }

    private void Sweep(int fromStep, int toStep)
    {
        (_fromStep, _toStep) = (fromStep, toStep);
        _crew.Share(_blocks, _sweepBlock);
    }
}
