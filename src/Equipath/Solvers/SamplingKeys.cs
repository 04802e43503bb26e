using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>The keys from which a planner samples its paths, one for each decision of a run.</summary>
internal sealed class SamplingKeys(Model model)
{
    private readonly RandomStream _random = new(0, Purpose.Planner, 0);
    private ulong _sharedByAllRuns;

    public void Begin(long seed, int run)
    {
        _random.Restart(seed, Purpose.Preparation, -1);
        _sharedByAllRuns = _random.NextWord();
        _random.Restart(seed, Purpose.Planner, run);
    }

    /// <summary>Where today's order is one order, it must not depend on the run even by chance.</summary>
    public ulong Next(int step) => step == 0 && model.HasOneFirstOrder ? _sharedByAllRuns : _random.NextWord();
}
