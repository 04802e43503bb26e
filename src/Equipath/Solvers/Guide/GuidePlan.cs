using Equipath.Epidemic;
using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The best noise-free schedule from day 0. It is never changed, and every run of a guided policy starts from it.
/// </summary>
internal sealed record GuidePlan
{
    /// <summary>Enough groups to be worth another core's while in a single step.</summary>
    private const int GroupsPerThread = 192;

    public required Model Model { get; init; }

    public required double Eta { get; init; }

    public required OrderTable Orders { get; init; }

    public required double Cost { get; init; }

    public required double Unfairness { get; init; }

    public double Objective => Cost + Eta * Unfairness;

    public required bool Converged { get; init; }

    /// <summary>What one more dose a day would take off the objective; null where doses a day are not limited.</summary>
    public required double? ValueOfDailyDoses { get; init; }

    /// <summary>How far corners were rounded in the end.</summary>
    public required Smoothing Smoothing { get; init; }

    /// <summary>The prices of the limits on doses.</summary>
    public required double[] Multipliers { get; init; }

    /// <summary>How many times the objective was computed.</summary>
    public required long Evaluations { get; init; }

    /// <param name="model">The model.</param>
    /// <param name="eta">The weight of unfairness.</param>
    /// <param name="threads">How many may help with a large model. It never changes the plan.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static GuidePlan Find(Model model, double eta, int threads = 1, CancellationToken cancellation = default)
    {
        using var pool = new WorkerPool(Math.Min(Math.Min(threads, Environment.ProcessorCount), model.Groups / GroupsPerThread));
        return new GuideSearch(model, eta, pool, cancellation).Run();
    }
}
