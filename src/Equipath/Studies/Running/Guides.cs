using System.Collections.Concurrent;
using Equipath.Epidemic;
using Equipath.Solvers;

namespace Equipath.Studies;

/// <summary>
/// The first plans of one study, by weight. Each is found once in a process, and depends on the study's design alone, so every
/// shard finds the same.
/// </summary>
internal sealed class Guides(Model model)
{
    private readonly ConcurrentDictionary<double, GuidePlan> _alone = [];
    private readonly ConcurrentDictionary<double, GuidePlan> _inStudy = [];

    /// <summary>The plan of a weight by itself. Where a search is dear, it builds on that of the cost-only plan.</summary>
    public GuidePlan Alone(double eta, int threads, CancellationToken cancellation) => _alone.GetOrAdd(eta, _ =>
        eta > 0 && GlobalSearch.IsWorthSharing(model)
            ? GuidePlan.FindNear(Alone(0, threads, cancellation), model, eta, threads, cancellation)
            : GuidePlan.Find(model, eta, threads, cancellation));

    /// <summary>
    /// The same after trying, as starts, the study's rules and schedules and its plans at the weights on either side.
    /// </summary>
    /// <param name="eta">The weight.</param>
    /// <param name="policies">All the study's policies.</param>
    /// <param name="fixedOrders">What its rules and schedules order in the mean world.</param>
    /// <param name="threads">How many may help.</param>
    /// <param name="cancellation">Stops it.</param>
    public GuidePlan InStudy(
        double eta, IEnumerable<PolicyDesign> policies, Lazy<OrderTable[]> fixedOrders, int threads,
            CancellationToken cancellation) =>
        _inStudy.GetOrAdd(eta, _ =>
        {
            double[] etas = [.. policies.Where(policy => policy.Kind == PolicyKind.Optimal).Select(policy => policy.Eta).Order()];
            IEnumerable<OrderTable> neighbours = etas.Where(other => other < eta).TakeLast(1)
                .Concat(etas.Where(other => other > eta).Take(1)).Select(other => Alone(other, threads, cancellation).Orders);
            return Alone(eta, threads, cancellation).ImproveFrom([.. neighbours, .. fixedOrders.Value], threads, cancellation);
        });
}
