using Equipath.Fairness;
using Equipath.Files;
using Equipath.Studies;

namespace Equipath.Workflows;

/// <summary>A study as a front end asks for it: its files, its question and where the results go.</summary>
/// <param name="ScenarioPath">The scenario file.</param>
/// <param name="Request">The question and its options, without the schedules that are still to be read.</param>
/// <param name="Folder">The output folder.</param>
internal sealed record StudyInputs(string ScenarioPath, StudyRequest Request, string Folder)
{
    /// <summary>The measure of unfairness, in place of the scenario's.</summary>
    public string? Measure { get; init; }

    public IReadOnlyList<string> SchedulePaths { get; init; } = [];

    /// <summary>How to read the schedules.</summary>
    public TableOptions Table { get; init; } = new();

    public DateOrder? DateOrder { get; init; }

    /// <summary>Whether each run's own results are written too.</summary>
    public bool Parquet { get; init; }

    /// <summary>Whether CSV files start with a byte-order mark.</summary>
    public bool Excel { get; init; }

    /// <summary>By default, it follows from how long a checkpoint takes to write.</summary>
    public TimeSpan? CheckpointEvery { get; init; }

    public Scenario ReadScenario(MessageSink messages)
    {
        string? name = Measure?.ToLowerInvariant();
        if (name is not null && Measures.Find(name) is null)
        {
            throw new InputException(
                Field.Name(nameof(Measure)),
                $"there is no measure \"{name}\".",
                Spelling.Suggest(name, Measures.All.Select(known => known.Name)));
        }

        LoadedScenario loaded = ScenarioFile.Read(ScenarioPath);
        messages.WarnAll(loaded.Warnings);
        ScenarioDefinition definition = loaded.Scenario.Definition;
        return name is null
            ? loaded.Scenario
            : Scenario.Create(definition with { Fairness = definition.Fairness with { Measure = name } });
    }

    /// <summary>The request with its schedules.</summary>
    public StudyRequest ReadRequest(Scenario scenario, MessageSink messages)
    {
        IEnumerable<Schedule> schedules = SchedulePaths.Zip(
            ScheduleNames(scenario), (path, name) => ScheduleFile.Read(path, name, scenario, Table, DateOrder, messages.Warn));
        return Request with { Options = Request.Options with { Schedules = [.. schedules] } };
    }

    /// <summary>Schedules are named after their files, with a number where a name is taken.</summary>
    private IEnumerable<string> ScheduleNames(Scenario scenario)
    {
        var taken = new HashSet<string>(PolicyDesign.NamesIn(scenario.Definition), StringComparer.OrdinalIgnoreCase);
        foreach (string path in SchedulePaths)
        {
            string stem = string.Concat(Path.GetFileNameWithoutExtension(path).Where(letter => !char.IsControl(letter))).Trim();
            stem = stem.Length == 0 ? "schedule" : stem;
            yield return Enumerable.Range(1, int.MaxValue)
                .Select(number => number == 1 ? stem : FormattableString.Invariant($"{stem}-{number}"))
                .First(taken.Add);
        }
    }
}
