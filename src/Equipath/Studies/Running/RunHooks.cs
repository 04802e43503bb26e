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
    /// <summary>The outcomes that format 2 adds.</summary>
    private const OutcomeKind FirstAdded = OutcomeKind.Admissions, LastAdded = OutcomeKind.MoneyWithinDays;

    private const int AddedKinds = LastAdded - FirstAdded + 1;

    /// <summary>What format 2 adds: the peak of patients, then its outcomes for everyone, then those of each group.</summary>
    public double[] Added { get; init; } = [];

    public double PeakPatients => Added[0];

    /// <summary>The length of <see cref="Added"/> in format 2. With no groups, it is the part that concerns everyone.</summary>
    public static int AddedCount(int groups) => 1 + AddedKinds * (1 + groups);

    public static RunRow Of(int run, string policy, RunValues values, StudyLayout layout)
    {
        RunRow row = OfBothFormats(run, policy, values, layout.Units.FirstGroup);
        IEnumerable<double> added =
            from unit in Enumerable.Range(layout.Units.FirstGroup, layout.Model.Groups).Prepend(ReportingUnits.Everyone)
            from kind in Enumerable.Range(0, AddedKinds)
            select values.Outcomes[layout.At(FirstAdded + kind, unit)];
        return layout.IsFormat1 ? row : row with { Added = [values[StudyLayout.PeakPatients], .. added] };
    }

    /// <summary>One of the outcomes that format 2 adds, for everyone.</summary>
    public double Total(OutcomeKind kind) => Added[1 + (kind - FirstAdded)];

    /// <summary>One of the outcomes that format 2 adds, for a group.</summary>
    public double OfGroup(OutcomeKind kind, int group) => Added[AddedCount(group) + (kind - FirstAdded)];

    /// <summary>The row without its values by group, which take nearly all its room.</summary>
    public RunRow WithoutGroups() => this with
    {
        GroupDeaths = [],
        GroupInfections = [],
        GroupDoses = [],
        GroupMoney = [],
        Added = [.. Added.Take(AddedCount(groups: 0))],
    };

    private static RunRow OfBothFormats(int run, string policy, RunValues values, int firstGroup) => new(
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
