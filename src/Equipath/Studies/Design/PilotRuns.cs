using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Studies;

/// <summary>Finds points of the frontier before a study's runs, at the accuracy that a search can afford.</summary>
internal sealed class PilotRuns(Model model, StudyRequest request, PolicyFactory factory, CancellationToken cancellation)
{
    /// <summary>
    /// The point of the best noise-free schedule, which is quick to find but knows nothing of noise or sampling.
    /// </summary>
    public TradeOff Planned(double eta, int threads)
    {
        var guide = factory.Guide(eta, threads);
        return new TradeOff(eta, guide.Cost, guide.Unfairness);
    }

    /// <summary>
    /// The point of the policy itself in some worlds. For a study's own, it is what the study reports, to the last bit.
    /// </summary>
    public TradeOff Played(double eta, RunRange runs, int threads, ProgressMeter? meter = null)
    {
        IPolicy policy = factory.Optimal(eta, threads);
        Accumulators<Moments> sums = new(2);
        Lock adding = new();
        Workers.For(runs.Count, threads, () => (Simulator: new Simulator(model), Planner: policy.NewPlanner()), (tools, index) =>
        {
            RunRecord record = tools.Simulator.Run(policy, tools.Planner, request.Options.Seed, runs.First + index, cancellation);
            Divergence.Check(model, [record.Cost, record.Unfairness]);
            lock (adding)
            {
                sums.Add([record.Cost, record.Unfairness]);
            }

            meter?.Advance();
        });
        return new TradeOff(eta, sums[0].Mean(runs.Count), sums[1].Mean(runs.Count));
    }
}
