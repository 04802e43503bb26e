using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// Drives a pass over the horizon in blocks of groups, which a crew can share. Groups that never meet go the whole way at
/// once. Groups that mix go step by step, after an empty step in which they publish what they pass to the others.
/// </summary>
internal sealed class Sweeps
{
    /// <summary>Enough groups to be worth another core's while in a single step.</summary>
    public const int GroupsPerBlock = 192;

    private readonly Forecast _forecast;
    private readonly Crew _crew;
    private readonly Action<int, int> _sweepBlock;
    private readonly int _blocks;
    private int _fromStep, _toStep;

    /// <param name="forecast">The path that is swept.</param>
    /// <param name="crew">Who does it.</param>
    /// <param name="sweep">Takes vectors from and to, and steps from and to, each end excluded.</param>
    public Sweeps(Forecast forecast, Crew crew, Action<int, int, int, int> sweep)
    {
        (_forecast, _crew) = (forecast, crew);
        _blocks = crew.Size == 1 ? 1 : Math.Clamp(forecast.Model.Groups / GroupsPerBlock, 1, 2 * crew.Size);
        _sweepBlock = (block, _) => sweep(block * forecast.Width / _blocks, (block + 1) * forecast.Width / _blocks, _fromStep, _toStep);
    }

    public void Forward()
    {
        var (first, last) = (_forecast.FirstStep, _forecast.Model.Steps);
        int step = _forecast.Model.Mixing is null ? last : first;
        for (Sweep(first, step); step < last; step++)
        {
            Sweep(step, step + 1);
        }
    }

    public void Backward()
    {
        var (first, last) = (_forecast.FirstStep, _forecast.Model.Steps);
        int step = _forecast.Model.Mixing is null ? first : last;
        for (Sweep(step, last); step > first; step--)
        {
            Sweep(step - 1, step);
        }
    }

    private void Sweep(int fromStep, int toStep)
    {
        (_fromStep, _toStep) = (fromStep, toStep);
        _crew.Share(_blocks, _sweepBlock);
    }
}
