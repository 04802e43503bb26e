using Equipath.Epidemic;
using Equipath.Numerics;
using Equipath.Rules;
using Equipath.Solvers;

namespace Equipath.Studies;

/// <summary>
/// Makes the policies of a design. A policy depends on its own design alone, so it is the same on every machine.
/// </summary>
internal sealed class PolicyFactory(Model model, StudyRequest request, CancellationToken cancellation)
{
    /// <summary>
    /// From this many groups, one plan has work enough for every thread, and is too large to make several at once.
    /// </summary>
    private const int ManyGroups = 500;

    private StudyOptions Options => request.Options;

    /// <summary>Whether the solver's runs differ even where the world is certain.</summary>
    public bool SolverIsRandom =>
        Options.Solver == SolverKind.Paper || model.Definition.Fairness.Custom is not null && Options.Samples != 0;

    /// <summary>Does several pieces of planning on all threads, telling each how many it may use.</summary>
    public TResult[] PlanEach<T, TResult>(IReadOnlyList<T> items, Func<T, int, TResult> plan)
    {
        int atOnce = model.Groups >= ManyGroups ? 1 : Math.Clamp(items.Count, 1, request.Threads);
        return Workers.Map(items, atOnce, item => plan(item, request.Threads / atOnce));
    }

    public (IPolicy Policy, SolverFacts? Facts)[] PrepareAll(
        IReadOnlyList<PolicyDesign> designs, bool withFacts, IProgress<StudyProgress>? progress)
    {
        PolicyDesign[] planned = [.. designs.Where(design => design.HasSolver())];
        var meter = new ProgressMeter(planned.Length > 0 ? progress : null, "Making the first plans", planned.Length);
        var plans = PlanEach(planned, (design, threads) =>
        {
            var prepared = Prepare(design, withFacts, threads);
            meter.Advance();
            return prepared;
        });

        // One bound can take longer than all the plans together, so each in turn gets every thread.
        var solved = Array.ConvertAll(plans, plan => (plan.Policy, WithBound(plan.Facts, plan.Bounding)));
        return [.. designs.Select(one => one.HasSolver() ? solved[Array.IndexOf(planned, one)] : (Unplanned(one), null))];
    }

    public IPolicy Optimal(double eta, int threads) => Solve(model, eta, threads);

    public GuidePlan Guide(double eta, int threads) => GuidePlan.Find(model, eta, threads, cancellation);

    private static SolverFacts FactsOf(GuidedPolicy policy) => new(policy.Samples, policy.Plan.Converged);

    private IPolicy Unplanned(PolicyDesign design) => design switch
    {
        { Setting: { } setting } => new RulePolicy(model, SimpleRules.WithId(model.Definition, design.Id), setting),
        { Schedule: { } index } => new SchedulePolicy(model, Options.Schedules[index]),
        { Kind: PolicyKind.Custom } => request.Custom!.For(model),
        _ => new NoAction(),
    };

    /// <summary>A policy, what is known of it so far, and the guided policy from which its bound is to be estimated.</summary>
    private (IPolicy Policy, SolverFacts? Facts, GuidedPolicy? Bounding) Prepare(PolicyDesign design, bool withFacts, int threads)
    {
        var facts = new SolverFacts(Samples(model), Converged: true);
        if (design.Kind == PolicyKind.Uniform)
        {
            IPolicy? pooled = null;
            var uniform = new UniformPolicy(model, average => pooled = Solve(average, design.Eta, threads));
            return (uniform, pooled is GuidedPolicy guided ? FactsOf(guided) : facts, null);
        }

        if (Options.Solver == SolverKind.Paper)
        {
            // The bound holds for every policy, so it shows how far the paper's estimator is from the optimum.
            facts = facts with { NoBoundReason = Bound.Obstacle(model) };
            GuidedPolicy? bounding = withFacts && facts.NoBoundReason is null ? Guided(model, Guide(design.Eta, threads)) : null;
            return (Optimal(design.Eta, threads), withFacts ? facts : null, bounding);
        }

        GuidePlan guide = Guide(design.Eta, threads);
        GuidedPolicy policy = Guided(model, guide);
        facts = FactsOf(policy) with { ValueOfMoreDoses = 1000 * model.MoneyPerUnit * guide.ValueOfDailyDoses };
        return withFacts ? (policy, facts, policy) : (policy, null, null);
    }

    private SolverFacts? WithBound(SolverFacts? facts, GuidedPolicy? bounding) =>
        facts is null || bounding?.EstimateBound(request.Threads, cancellation) is not { } bound ? facts : facts with
        {
            Bound = bound.Value,
            BoundEffectiveSamples = bound.EffectiveSamples > 0 ? bound.EffectiveSamples : null,
            NoBoundReason = bound.Reason,
        };

    private IPolicy Solve(Model planned, double eta, int threads) => Options.Solver == SolverKind.Paper
        ? new PaperPolicy(planned, eta, Samples(planned))
        : Guided(planned, GuidePlan.Find(planned, eta, threads, cancellation));

    private GuidedPolicy Guided(Model planned, GuidePlan guide) =>
        new(guide, Options.Solver == SolverKind.Guided ? Samples(planned) : 0, Options.Seed, cancellation);

    private int Samples(Model planned) =>
        Options.Samples
        ?? (Options.Solver == SolverKind.Paper ? PaperPolicy.DefaultSamples : GuidedPolicy.DefaultSamples(planned));
}
