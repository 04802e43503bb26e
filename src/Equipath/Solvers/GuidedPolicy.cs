using Equipath.Epidemic;
using Equipath.Fairness;

namespace Equipath.Solvers;

/// <summary>At each decision: find the guide, sample paths around it, and act on the guide plus what the samples add.</summary>
internal sealed class GuidedPolicy : IPolicy
{
    private const int SamplesToCorrect = 32, SamplesToLearn = 256;

    private readonly CancellationToken _cancellation;

    /// <param name="plan">The first guide.</param>
    /// <param name="samples">Paths at each decision; 0 leaves the guide alone.</param>
    /// <param name="seed">The study's seed.</param>
    /// <param name="cancellation">Stops the planners too.</param>
    public GuidedPolicy(GuidePlan plan, int samples, long seed, CancellationToken cancellation = default)
    {
        Plan = plan;
        _cancellation = cancellation;
        Learns = samples > 0 && plan.Eta > 0 && plan.Model.Fairness.Measure is CustomMeasure;

        // In a certain world the guide is the optimum already, if the measure has a gradient.
        Samples = plan.Model.IsCertain && !Learns ? 0 : samples;
        LearnedOffset = Learns ? new GuidedPlanner(this, cancellation).Learn(seed) : null;
    }

    public GuidePlan Plan { get; }

    public int Samples { get; }

    /// <summary>Whether re-planning only follows the first plan's own strategy, even if another has become better.</summary>
    public bool KeepsStrategy { get; init; }

    /// <summary>Whether sampling must find what the guide cannot: a user's measure may have no useful gradient.</summary>
    public bool Learns { get; }

    /// <summary>What sampling added to the first guide, before any run.</summary>
    public LearnedOffset? LearnedOffset { get; }

    public static int DefaultSamples(Model model) =>
        model.Fairness.Measure is CustomMeasure ? SamplesToLearn : SamplesToCorrect;

    public IPlanner NewPlanner() => new GuidedPlanner(this, _cancellation);
}

/// <summary>What sampling has added to a guide.</summary>
/// <param name="Offset">What is added to each order.</param>
/// <param name="Lambda">The temperature at which it was last refined.</param>
internal sealed record LearnedOffset(OrderTable Offset, double Lambda);
