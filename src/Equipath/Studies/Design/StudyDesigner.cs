using Equipath.Epidemic;
using Equipath.Rules;

namespace Equipath.Studies;

/// <summary>
/// Settles a study's policies, weights, rule settings and number of runs. Threads make no difference to the outcome.
/// </summary>
internal static class StudyDesigner
{
    private const int EulerStepsPerOdeStep = 200;

    private static readonly int[] RunCounts = [500, 200, 100, 50, 20];

    public static StudyDesign Design(
        Scenario scenario, StudyRequest request, IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        request.Check(scenario);
        cancellation.ThrowIfCancellationRequested();
        var model = Model.Of(scenario);
        StudyOptions options = request.Options;
        var factory = new PolicyFactory(model, request, cancellation);
        int runs = model.IsCertain && !factory.SolverIsRandom ? 1 : options.Runs ?? DefaultRuns(model);
        var weights = new WeightChooser(model, request, factory, runs, progress, cancellation);
        double eta = request.Target is { } target
            ? weights.ForTarget(target)
            : options.Eta ?? scenario.Definition.Fairness.Weight;
        IEnumerable<PolicyDesign> asked = request.Kind switch
        {
            StudyKind.Frontier => (options.Etas.IsEmpty ? weights.ForFrontier() : [.. options.Etas]).Select(PolicyDesign.Optimal),
            StudyKind.Plan => [PolicyDesign.Optimal(eta)],
            _ when request.Custom is not null => [new PolicyDesign("custom", PolicyKind.Custom, eta)],
            _ when request.Policy is null => [PolicyDesign.OfSchedule(0, eta)],
            _ => [PolicyDesign.Named(model.Definition, request.Policy, eta)],
        };

        PolicyDesign[] policies =
            [.. asked.Concat(Companions(model.Definition, request, eta)).DistinctBy(policy => policy.Id)];
        if (request.Kind == StudyKind.Frontier)
        {
            policies = [.. policies.OrderBy(policy => policy.Kind == PolicyKind.Optimal ? policy.Eta : double.PositiveInfinity)];
        }

        Rule[] rules = [.. SimpleRules.Of(model.Definition).Where(rule => policies.Any(policy => policy.Id == rule.Id))];
        RuleSetting[] settings = [];
        if (rules.Length > 0)
        {
            // The weight is in the unit of cost, which can depend on the number of groups.
            Model reduced = ReducedScenario.Of(model);
            double weight = eta * model.MoneyPerUnit / reduced.MoneyPerUnit;
            settings = new RuleTuner(reduced, weight, runs, request, cancellation).Tune(rules, progress);
        }

        var settingOf = rules.Zip(settings).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        return new StudyDesign(
            request.Kind,
            options.Seed,
            model.IsCertain && !policies.Any(policy => policy.HasSolver()) ? 1 : runs,
            options.Solver,
            options.Samples,
            [.. policies.Select(policy => policy with { Setting = settingOf.GetValueOrDefault(policy.Id) })]);
    }

    /// <summary>
    /// Groups times steps times decisions, which a solver's time for a run is roughly in proportion to. A step of an ODE counts
    /// as many of Euler's.
    /// </summary>
    public static double Work(Model model) =>
        (double)model.Groups * model.PlanningGrid.Steps * model.Decisions * (model.Dynamics.IsOde ? EulerStepsPerOdeStep : 1);

    /// <summary>
    /// The most of <see cref="RunCounts"/> that keeps runs times <see cref="Work"/> within a billion, or else the least.
    /// </summary>
    public static int DefaultRuns(Model model) => RunCounts.FirstOrDefault(runs => runs * Work(model) <= 1e9, RunCounts[^1]);

    private static IEnumerable<PolicyDesign> Companions(ScenarioDefinition scenario, StudyRequest request, double eta)
    {
        bool compares = request.Options.Comparisons;
        return
        [
            .. compares || request.Target is not null ? [PolicyDesign.Optimal(0)] : Array.Empty<PolicyDesign>(),
            .. PolicyDesign.NamesIn(scenario)
                .Where(name => compares && name != PolicyDesign.OptimalName)
                .Where(name => name != PolicyDesign.UniformName || request.Kind == StudyKind.Frontier)
                .Select(name => PolicyDesign.Named(scenario, name, eta)),
            .. request.Options.Schedules.Select((_, index) => PolicyDesign.OfSchedule(index, eta)),
        ];
    }
}
