using Equipath.Epidemic;
using Equipath.Rules;

namespace Equipath.Studies;

/// <summary>Makes the policies of a design. A policy depends on its own design alone, so it is the same on every machine.</summary>
internal sealed class PolicyFactory(Model model, StudyRequest request, CancellationToken cancellation)
{
    /// <summary>From this many groups, one plan has work enough for every thread, and is too large to make several at once.</summary>
    private const int ManyGroups = 500;

    private StudyOptions Options => request.Options;

    /// <summary>Whether the solver's runs differ even where the world is certain.</summary>
    public bool SolverIsRandom => Options.Solver == SolverKind.Paper || model.Definition.Fairness.Custom is not null && Options.Samples != 0;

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
        var solved = PlanEach(planned, (design, threads) =>
        {
            var prepared = Prepare(design, withFacts, threads);
            meter.Advance();
            return prepared;
        });
        return [.. designs.Select(design => design.HasSolver() ? solved[Array.IndexOf(planned, design)] : (Unplanned(design), null))];
    }

    public IPolicy Optimal(double eta, int threads) => throw NoSolver(eta, threads);

    public TradeOff Guide(double eta, int threads) => throw NoSolver(eta, threads);

    private IPolicy Unplanned(PolicyDesign design) => design switch
    {
        { Setting: { } setting } => new RulePolicy(model, SimpleRules.Named(design.Id), setting),
        { Schedule: { } index } => new SchedulePolicy(model, Options.Schedules[index]),
        _ => new NoAction(),
    };

    private (IPolicy Policy, SolverFacts? Facts) Prepare(PolicyDesign design, bool withFacts, int threads) =>
        throw NoSolver(design, withFacts, threads);

    private NotSupportedException NoSolver(params object[] asked) => new($"No solver is joined to studies. {(asked, cancellation)}");
}
