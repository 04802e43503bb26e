namespace Equipath.Studies;

/// <summary>Ways to watch a study's runs. They are called from the threads that do the work, but never two at once.</summary>
internal sealed record RunHooks
{
    public IProgress<StudyProgress>? Progress { get; init; }

    /// <summary>Is given the tally at rest, holding whole runs only. The other threads go on working meanwhile.</summary>
    public Action<Tally>? Checkpoint { get; init; }

    /// <summary>The least time from the end of one checkpoint to the start of the next.</summary>
    public TimeSpan CheckpointEvery { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Is given a row for each policy as a run enters the tally. Runs come in no fixed order.</summary>
    public Action<RunRow>? Rows { get; init; }
}

/// <summary>The outcome of one policy in one run. The arrays are by group, and are the receiver's to keep.</summary>
internal sealed record RunRow(
    int Run,
    string Policy,
    double Objective,
    double Cost,
    double Unfairness,
    double Deaths,
    double Infections,
    double Doses,
    double Money,
    double[] GroupDeaths,
    double[] GroupInfections,
    double[] GroupDoses,
    double[] GroupMoney)
{
    public static RunRow Of(int run, string policy, RunValues values, int firstGroup) => new(
        run,
        policy,
        values[Statistic.Objective],
        values[Statistic.Cost],
        values[Statistic.Unfairness],
        values[OutcomeKind.Deaths][ReportingUnits.Everyone],
        values[OutcomeKind.Infections][ReportingUnits.Everyone],
        values[OutcomeKind.Doses][ReportingUnits.Everyone],
        values[OutcomeKind.Money][ReportingUnits.Everyone],
        [.. values[OutcomeKind.Deaths][firstGroup..]],
        [.. values[OutcomeKind.Infections][firstGroup..]],
        [.. values[OutcomeKind.Doses][firstGroup..]],
        [.. values[OutcomeKind.Money][firstGroup..]]);
}
