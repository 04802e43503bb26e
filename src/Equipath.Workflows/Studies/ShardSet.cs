using System.Text.Json;
using Equipath.Files;
using Equipath.Studies;

namespace Equipath.Workflows;

/// <summary>All the shards of one study, each once.</summary>
internal sealed class ShardSet
{
    private const string RunAgain = "Run that shard again.";
    private readonly List<(string Path, ShardHeader Header)> _shards;

    private ShardSet(List<(string Path, ShardHeader Header)> shards, CompletedRuns runs)
    {
        _shards = shards;
        Runs = runs;
    }

    /// <summary>The merged runs.</summary>
    public CompletedRuns Runs { get; }

    /// <summary>The shards' files, with their rows.</summary>
    public IReadOnlyList<string> Files =>
        [.. _shards.SelectMany(shard => (string[])[shard.Path, CompletedRuns.RowsBeside(shard.Path, shard.Header)])];

    /// <summary>Whether the shards were made by different builds.</summary>
    public bool MixesBuilds => _shards.Exists(shard => !shard.Header.Study.HasBuildOf(Runs.Header.Study));

    public IEnumerable<RunRow> Rows => _shards.SelectMany(shard => Runs.Rows(shard.Path, shard.Header));

    /// <summary>Reads and merges the shards in these files and folders.</summary>
    /// <exception cref="InputException">Some are missing, repeated, damaged or from another study; all are named.</exception>
    public static ShardSet Merge(IReadOnlyList<string> places, CancellationToken cancellation)
    {
        var faults = new List<Fault>();
        var found = Read(places, faults);
        if (found.Count == 0)
        {
            throw new InputException([.. faults]);
        }

        var first = found.GroupBy(shard => (shard.Header.Study.Id, shard.Header.Shard.Count))
            .MaxBy(study => study.DistinctBy(shard => shard.Header.Shard).Count())!.First();
        var shards = new SortedDictionary<int, (string Path, ShardHeader Header)>();
        foreach (var (path, header) in found)
        {
            if (Mismatch(path, header, first.Path, first.Header) is { } fault)
            {
                faults.Add(fault);
            }
            else if (!shards.TryAdd(header.Shard.Index, (path, header)))
            {
                string other = shards[header.Shard.Index].Path;
                faults.Add(new(path, $"shard {header.Shard} is repeated: it is also {other}.", "Give it once."));
            }
        }

        faults.AddRange(Missing(first.Header.Shard.Count, shards.ContainsKey));
        FaultList.ThrowIfAny(faults);
        var study = first.Header.Study;
        var scenario = ScenarioFile.Parse(study.Scenario, first.Path).Scenario;
        var runs = new CompletedRuns(scenario, first.Header with { Shard = Shard.Whole }, study.Request);
        foreach (var (path, header) in shards.Values)
        {
            cancellation.ThrowIfCancellationRequested();
            Attempt(path, faults, () =>
            {
                if (runs.Add(path, header) != header.Range().Count)
                {
                    throw new InvalidDataException("it is unfinished");
                }
            });
        }

        FaultList.ThrowIfAny(faults);
        return new([.. shards.Values], runs);
    }

    private static List<(string Path, ShardHeader Header)> Read(IReadOnlyList<string> places, List<Fault> faults)
    {
        var found = new List<(string Path, ShardHeader Header)>();
        foreach (string place in places)
        {
            string[] files = Directory.Exists(place) ? [.. ShardFiles.FinishedShards(place)] : File.Exists(place) ? [place] : [];
            if (files.Length == 0)
            {
                faults.Add(
                    new(
                        place,
                        "there is no finished shard here.",
                        $"Give the folders that the {Field.Name("Shard")} commands wrote to."));
            }

            foreach (string file in files)
            {
                Attempt(file, faults, () =>
                {
                    // Each shard carries the scenario and the schedules, which may be large: keep one copy.
                    var header = ShardHeader.Read(file);
                    var same = found.Select(other => other.Header.Study)
                        .FirstOrDefault(study => study.Id == header.Study.Id && study.HasBuildOf(header.Study));
                    found.Add((file, header with { Study = same ?? header.Study }));
                });
            }
        }

        return found;
    }

    private static void Attempt(string path, List<Fault> faults, Action read)
    {
        try
        {
            read();
        }
        catch (InvalidDataException error)
        {
            faults.Add(new(path, $"this cannot be used as a shard: {error.Message}.", RunAgain));
        }
    }

    private static Fault? Mismatch(string path, ShardHeader header, string firstPath, ShardHeader first)
    {
        const string LeaveOut = "Leave it out, or run it again with the same command as the others.";
        (string? cause, string cure) =
            first.Study.Difference(header.Study) is { } difference
                ? ($"is from another study than {firstPath}, with {difference}", LeaveOut)
            : header.Shard.Count != first.Shard.Count
                ? ($"is from another division of the runs than {firstPath}, which is {first.Shard}", LeaveOut)
            : Json(header.Design) != Json(first.Design)
                ? ($"chose other policies than {firstPath}, as another kind of processor may",
                    "Run the shards into one folder, where they share the choice.")
            : (null, "");
        return cause is null ? null : new(path, $"shard {header.Shard} {cause}.", cure);

        static string Json(StudyDesign design) => JsonSerializer.Serialize(design, StoredJson.Options);
    }

    private static IEnumerable<Fault> Missing(int count, Func<int, bool> present)
    {
        int[] missing = [.. Enumerable.Range(1, count).Where(index => !present(index))];
        if (missing.Length > 0)
        {
            string names = missing.Length <= 12
                ? string.Join(", ", missing.Select(index => new Shard(index, count)))
                : FormattableString.Invariant($"{Shard.Ranges(missing)} of {count}");
            yield return new("merge", missing.Length == 1 ? $"shard {names} is missing." : $"shards {names} are missing.",
                $"Run each that is missing with {Field.Name("Shard")}, or repeat the {Field.Name("Slurm")} command.");
        }
    }
}
