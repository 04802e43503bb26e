using System.Globalization;
using Equipath.Epidemic;
using Equipath.Numerics;
using Equipath.Sampling;

namespace Equipath.Solvers;

/// <summary>An estimate of the bound, or why there is none.</summary>
/// <param name="Value">F and its standard error; null when it is withheld.</param>
/// <param name="EffectiveSamples">Behind the estimate; 0 when nothing was sampled.</param>
/// <param name="Reason">Why it is withheld, as a sentence.</param>
internal sealed record BoundEstimate(Estimate? Value, double EffectiveSamples, string? Reason);

/// <summary>
/// F = -lambda ln E[exp(-J / lambda)] over uncontrolled paths, which no policy's expected objective is below. It is estimated
/// by importance sampling around each optimum that the search found, and so could be undercut by one that it did not.
/// </summary>
internal static class Bound
{
    /// <summary>With fewer effective samples the estimate errs upward by more than its own error shows.</summary>
    public const double FewestEffectiveSamples = 50;

    private const int PairsPerBatch = 1024, BatchesPerRound = 8, MostRounds = 32;
    private const double AmpleEffectiveSamples = 4000, MostGroupSteps = 1e9;

    /// <summary>An optimum with less than this share of the integral cannot matter, even if its estimate is poor.</summary>
    private const double NegligibleShare = 1e-9;

    public static BoundEstimate Estimate(
        GuidePlan plan, OrderTable? offset, long seed, int threads, CancellationToken cancellation)
    {
        var model = plan.Model;
        if (Obstacle(model) is { } reason)
        {
            return new BoundEstimate(null, 0, reason);
        }

        // Paths around one optimum never reach another, so the integrals around each add up.
        double lambda = Temperature.Of(model).Lambda;
        BoundEstimate[] parts =
        [
            Around(plan, offset, seed, threads, cancellation),
            .. plan.Others.Select(other => Around(other.Sharpened(cancellation), null, seed, threads, cancellation)),
        ];
        double lowest = parts.Min(part => part.Value!.Value.Mean);
        double Share(BoundEstimate part) => Math.Exp((lowest - part.Value!.Value.Mean) / lambda);
        if (parts.FirstOrDefault(part => part.Reason is not null && !(Share(part) < NegligibleShare)) is { } unsure)
        {
            return unsure with { Value = null };
        }

        BoundEstimate main = parts.MaxBy(Share)!;
        return main with { Value = new Estimate(lowest - lambda * Math.Log(parts.Sum(Share)), main.Value!.Value.Se) };
    }

    /// <summary>Why a model has no bound, as a sentence; null if it has one.</summary>
    public static string? Obstacle(Model model) =>
        model.IsCertain ? "The scenario has no noise, and the bound is an average over noisy paths."
        : !model.IsAdditive ? "The bound holds only under additive noise, and this scenario's is proportional."
        : model.Draws.Any ? "The bound holds only where the rates and the start are known, and here they are uncertain."
        : model.Controls.Any(control => control.Prices?.Max() > 0)
            ? "The bound holds only for quadratic costs, and here doses or lockdown have a price too."
        : !Temperature.Of(model).ConditionHolds
            ? "The bound holds only where cost times noise squared is the same for both controls, and the groups are of one size."
        : null;

    /// <summary>
    /// The part of the integral around one optimum. It has a value even where there is a reason not to trust it.
    /// </summary>
    private static BoundEstimate Around(
        GuidePlan plan, OrderTable? offset, long seed, int threads, CancellationToken cancellation)
    {
        Model model = plan.Model;
        var (proposal, centreCost) = Propose(plan, offset);
        double affordable = MostGroupSteps / (2.0 * PairsPerBatch * BatchesPerRound * model.Groups * model.Steps);
        State state = model.MeanWorld.State;
        List<Sample> batches = [];
        for (int round = 1; ; round++)
        {
            batches.AddRange(Enumerable.Range(0, BatchesPerRound)
                .Select(_ => new Sample(PairsPerBatch, proposal.Deviation.Length, windows: 0)));
            Workers.For(BatchesPerRound, threads, () => Sampler.For(model, plan.Eta, proposal), (sampler, index) =>
            {
                cancellation.ThrowIfCancellationRequested();
                int batch = batches.Count - BatchesPerRound + index;
                sampler.Draw(state, new RandomStream(seed, Purpose.Preparation, batch + 1).NextWord(), batches[batch]);
            });
            var (value, effectiveSamples) = Summarise(batches, proposal.Lambda, centreCost);
            bool hopeless = round >= 4 && effectiveSamples < 3;
            if (effectiveSamples >= AmpleEffectiveSamples || hopeless || round >= Math.Min(MostRounds, affordable))
            {
                string? doubt = effectiveSamples >= FewestEffectiveSamples
                    ? null
                    : TooFew(model, effectiveSamples, 2 * PairsPerBatch * batches.Count);
                return new BoundEstimate(value, effectiveSamples, doubt);
            }
        }
    }

    private static string TooFew(Model model, double effectiveSamples, int paths) =>
        string.Create(CultureInfo.InvariantCulture, $"Of {paths:N0} sampled paths only {effectiveSamples:0.#} were effective, ")
        + "too few to trust the estimate" + (model.Limits.AnyIsSet ? "; limits that bind are the usual cause." : ".");

    /// <summary>The proposal, and the quadratic cost of its centre, which every path shares.</summary>
    private static (Proposal Proposal, double CentreCost) Propose(GuidePlan plan, OrderTable? offset)
    {
        var model = plan.Model;
        OrderTable centre = new(model), tilt = new(model), coefficients = QuadraticCost.Coefficients(model);
        for (int at = 0; at < centre.Vectors.Length; at++)
        {
            centre.Vectors[at] = plan.Orders.Vectors[at] + (offset?.Vectors[at] ?? default);
            tilt.Vectors[at] = coefficients.Vectors[at] * centre.Vectors[at];
        }

        var proposal = new Proposal(model, Temperature.Of(model).Lambda, hold: 1, PathCentre.Tilted);
        proposal.CentreOn(centre, tilt);
        return (proposal, QuadraticCost.Of(model, centre));
    }

    private static (Estimate Value, double EffectiveSamples) Summarise(List<Sample> batches, double lambda, double centreCost)
    {
        double cheapest = batches.Min(batch => Math.Min(Weights.Cheapest(batch.Costs), Weights.Cheapest(batch.MirroredCosts)));
        double mean = 0, spread = 0, squares = 0, pairs = 0;
        foreach (var batch in batches)
        {
            for (int pair = 0; pair < PairsPerBatch; pair++)
            {
                double weight = Weights.Of(batch.Costs[pair], cheapest, lambda);
                double mirrored = Weights.Of(batch.MirroredCosts[pair], cheapest, lambda);
                squares += weight * weight + mirrored * mirrored;

                // Welford's update, since at a high temperature the weights agree in all but their last digits.
                double both = (weight + mirrored) / 2, surprise = both - mean;
                mean += surprise / ++pairs;
                spread += surprise * (both - mean);
            }
        }

        // Pairs are independent, so theirs is the spread that gives the error. Paths are summed in floats, which adds a little.
        double value = centreCost + cheapest - lambda * Math.Log(mean), sampling = lambda * Math.Sqrt(spread) / pairs / mean;
        double effectiveSamples = mean > 0 ? Math.Pow(2 * pairs * mean, 2) / squares : 0;
        return (new Estimate(value, double.Hypot(sampling, 1e-6 * value)), effectiveSamples);
    }
}
