using System.Collections.Immutable;
using Equipath.Rules;
using Equipath.Studies;

namespace Equipath;

/// <summary>Runs policies many times over, all in the same worlds, and says what they achieve and how sure that is.</summary>
/// <remarks>
/// Each method blocks until the study is done. Progress is reported from the threads that do the work, one call at a time.
/// All throw <see cref="InputException"/> for options that cannot be used, and <see cref="OperationCanceledException"/>.
/// </remarks>
public static class Study
{
    /// <summary>The policies that can be evaluated by name.</summary>
    public static ImmutableArray<string> PolicyNames { get; } =
        [PolicyDesign.OptimalName, PolicyDesign.UniformName, PolicyDesign.NoneName, .. SimpleRules.All.Select(rule => rule.Name)];

    /// <summary>What does a fairer outcome cost? Scores the optimal policy at a range of weights, beside simpler ones.</summary>
    public static StudyResult Frontier(
        Scenario scenario,
        StudyOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Run(scenario, new StudyRequest(StudyKind.Frontier, options ?? new()), progress, cancellation);

    /// <summary>
    /// What should each group do now? Scores the optimal policy at one weight, or at the one that meets a target.
    /// </summary>
    public static StudyResult Plan(
        Scenario scenario,
        StudyOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Run(scenario, new StudyRequest(StudyKind.Plan, options ?? new()), progress, cancellation);

    /// <summary>Scores one of <see cref="PolicyNames"/>, or one of the scenario's own rules.</summary>
    public static StudyResult Evaluate(
        Scenario scenario,
        string policy,
        StudyOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(policy);
        return Run(scenario, new StudyRequest(StudyKind.Evaluate, options ?? new(), policy), progress, cancellation);
    }

    /// <summary>Scores a schedule. Where it breaks the scenario's limits it is trimmed to them, with a warning.</summary>
    public static StudyResult EvaluateSchedule(
        Scenario scenario,
        Schedule schedule,
        StudyOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        options = (options ?? new()) with { Schedules = [schedule, .. options?.Schedules ?? []] };
        return Run(scenario, new StudyRequest(StudyKind.Evaluate, options), progress, cancellation);
    }

    /// <summary>Scores a policy of your own, which sees each run as the solvers do. Its orders are cut to the limits.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="name">What the result calls it.</param>
    /// <param name="decide">
    /// Sets the orders of each decision. It is called from several threads at once, for different runs.
    /// </param>
    /// <param name="options">How the study is run.</param>
    /// <param name="progress">Is told how far it has got.</param>
    /// <param name="cancellation">Stops it.</param>
    public static StudyResult EvaluatePolicy(
        Scenario scenario,
        string name,
        Action<Decision> decide,
        StudyOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(decide);
        var request = new StudyRequest(StudyKind.Evaluate, options ?? new()) { Custom = new CustomPolicy(name, decide) };
        return Run(scenario, request, progress, cancellation);
    }

    private static StudyResult Run(
        Scenario scenario, StudyRequest request, IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        StudyDesign design = StudyDesigner.Design(scenario, request, progress, cancellation);
        var runner = new StudyRunner(scenario, request, design);
        Tally tally = runner.NewTally();
        runner.Run(tally, new RunRange(0, design.Runs), new RunHooks { Progress = progress }, cancellation);
        return runner.Summarise(tally);
    }
}
