using Equipath.Rules;
using static System.FormattableString;

namespace Equipath.Studies;

/// <summary>A question to put to a scenario.</summary>
/// <param name="Kind">The question.</param>
/// <param name="Options">How to answer it.</param>
/// <param name="Policy">The name of the policy to evaluate; null for the first of the options' schedules.</param>
internal sealed record StudyRequest(StudyKind Kind, StudyOptions Options, string? Policy = null)
{
    public const int MostRuns = 10_000_000;
    public const int MostSamples = 1_000_000;
    public const int MostThreads = 1024;
    public const int MostPolicies = 100;
    public const double MostEta = 1e30;

    /// <summary>Samples times groups, which a decision holds in memory at once.</summary>
    private const int MostSampledGroups = 100_000_000;

    public int Threads => Options.Threads ?? Environment.ProcessorCount;

    public Target? Target => Options is { ReduceUnfairness: null, ExtraCost: null }
        ? null
        : new Target(Options.ReduceUnfairness, Options.ExtraCost);

    /// <exception cref="InputException">
    /// The options are out of range, contradict each other or do not fit the scenario.
    /// </exception>
    public void Check(Scenario scenario)
    {
        Fault[] faults =
        [
            .. SizeFaults(scenario.Definition.Groups.Length),
            .. WeightFaults(),
            .. PolicyFaults(),
            .. Options.Schedules.SelectMany(schedule => SchedulePolicy.Faults(scenario, schedule)).Take(20),
        ];
        if (faults.Length > 0)
        {
            throw new InputException([.. faults]);
        }
    }

    private IEnumerable<Fault> SizeFaults(int groups)
    {
        int mostSamples = Math.Min(MostSamples, MostSampledGroups / groups);
        (string Place, int? Value, int Least, int Most)[] counts =
        [
            ("--runs", Options.Runs, 1, MostRuns),
            ("--samples", Options.Samples, Options.Solver == SolverKind.Paper ? 1 : 0, mostSamples),
            ("--threads", Options.Threads, 1, MostThreads),
        ];
        foreach (var (place, value, least, most) in counts.Where(count => count.Value < count.Least || count.Value > count.Most))
        {
            string solver = value == 0 && place == "--samples" ? " The paper solver has no guide to fall back on." : "";
            yield return new(
                place, Invariant($"it is {value}.{solver}"), Invariant($"Give a whole number from {least} to {most:N0}."));
        }

        if (Options.Etas.Length + Options.Schedules.Length > MostPolicies)
        {
            yield return new(
                "--eta", $"there are over {MostPolicies} weights and schedules.", "Split them over several studies.");
        }
    }

    private IEnumerable<Fault> WeightFaults()
    {
        foreach (double eta in Options.Etas.Append(Options.Eta ?? 0).Where(eta => eta is not (>= 0 and <= MostEta)))
        {
            yield return new("--eta", Invariant($"the weight of unfairness is {eta}."), "Give a number from 0 to 1e30.");
        }

        if (Kind != StudyKind.Frontier && !Options.Etas.IsEmpty)
        {
            yield return new("--eta", "only a frontier takes a list of weights.", "Give one weight.");
        }

        if (Options.ReduceUnfairness is { } cut and not (>= 0 and <= 1))
        {
            yield return new("--reduce-unfairness", Invariant($"it is {100 * cut}%."), "Give a share from 0% to 100%.");
        }

        if (Options.ExtraCost is { } extra and not (>= 0 and < double.PositiveInfinity))
        {
            yield return new("--extra-cost", Invariant($"it is {100 * extra}%."), "Give a share of 0% or more.");
        }

        string target = Options.ReduceUnfairness is null ? "--extra-cost" : "--reduce-unfairness";
        if (Target is not null && Kind != StudyKind.Plan)
        {
            yield return new(target, "only a plan takes a target.", "Ask for a plan, or leave the target out.");
        }
        else if (new[] { Options.Eta, Options.ReduceUnfairness, Options.ExtraCost }.Count(value => value is not null) > 1)
        {
            yield return new(
                target, "each of --eta, --reduce-unfairness and --extra-cost sets the weight.", "Give only one of them.");
        }
    }

    private IEnumerable<Fault> PolicyFaults()
    {
        string cure = $"Give one of {string.Join(", ", Study.PolicyNames)}.";
        if (Kind == StudyKind.Evaluate && Policy is null && Options.Schedules.IsEmpty)
        {
            yield return new("--policy", "there is neither a policy nor a schedule to evaluate.", cure);
        }

        if (Policy is not null && !Study.PolicyNames.Contains(Policy))
        {
            yield return new("--policy", $"no policy is named \"{Policy}\".", cure);
        }
    }
}
