using System.Text.Json;
using Equipath.Studies;

namespace Equipath.Files;

/// <summary>All the shards of one study, each once.</summary>
internal sealed class ShardSet
{
    private const string RunAgain = "Run that shard again.";
    private readonly List<(string Path, Part Part)> _shards;

    private ShardSet(List<(string Path, Part Part)> shards, PartWork work) => (_shards, Work) = (shards, work);

    /// <summary>The merged runs.</summary>
    public PartWork Work { get; }

    /// <summary>The shards' files, with their rows.</summary>
    public IReadOnlyList<string> Files =>
        [.. _shards.SelectMany(shard => (string[])[shard.Path, PartWork.RowsBeside(shard.Path, shard.Part)])];

    /// <summary>Whether the shards were made by different builds of one version.</summary>
    public bool MixesBuilds => _shards.DistinctBy(shard => shard.Part.Study.Build).Count() > 1;

    public IEnumerable<RunRow> Rows => _shards.SelectMany(shard => Work.Rows(shard.Path, shard.Part));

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

        var first = found.GroupBy(shard => (shard.Part.Study.Id, shard.Part.Shard.Count))
            .MaxBy(study => study.DistinctBy(shard => shard.Part.Shard).Count())!.First();
        var shards = new SortedDictionary<int, (string Path, Part Part)>();
        foreach (var (path, part) in found)
        {
            if (Mismatch(path, part, first.Path, first.Part) is { } fault)
            {
                faults.Add(fault);
            }
            else if (!shards.TryAdd(part.Shard.Index, (path, part)))
            {
                faults.Add(
                    new(path, $"shard {part.Shard} is repeated: it is also {shards[part.Shard.Index].Path}.", "Give it once."));
            }
        }

        faults.AddRange(Missing(first.Part.Shard.Count, shards.ContainsKey));
        FaultList.ThrowIfAny(faults);
        var study = first.Part.Study;
        var scenario = ScenarioFile.Parse(study.Scenario, first.Path).Scenario;
        var work = new PartWork(scenario, first.Part with { Shard = Shard.Whole }, study.Request);
        foreach (var (path, part) in shards.Values)
        {
            cancellation.ThrowIfCancellationRequested();
            Attempt(path, faults, () =>
            {
                if (work.Add(path, part) != part.Range().Count)
                {
                    throw new InvalidDataException("it is unfinished");
                }
            });
        }

        FaultList.ThrowIfAny(faults);
        return new([.. shards.Values], work);
    }

    private static List<(string Path, Part Part)> Read(IReadOnlyList<string> places, List<Fault> faults)
    {
        var found = new List<(string Path, Part Part)>();
        foreach (string place in places)
        {
            string[] files = Directory.Exists(place) ? [.. PartFiles.FinishedShards(place)] : File.Exists(place) ? [place] : [];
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
                    var part = Part.Read(file);
                    var same = found.Find(other => other.Part.Study.Difference(part.Study) is null).Part?.Study;
                    found.Add((file, part with { Study = same ?? part.Study }));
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

    private static Fault? Mismatch(string path, Part part, string firstPath, Part first)
    {
        const string LeaveOut = "Leave it out, or run it again with the same command as the others.";
        (string? cause, string cure) =
            part.Study.Id != first.Study.Id
                ? ($"is from another study than {firstPath}, with {first.Study.Difference(part.Study)}", LeaveOut)
            : part.Shard.Count != first.Shard.Count
                ? ($"is from another division of the runs than {firstPath}, which is {first.Shard}", LeaveOut)
            : Json(part.Design) != Json(first.Design)
                ? ($"chose other policies than {firstPath}, as another kind of processor may",
                    "Run the shards into one folder, where they share the choice.")
            : (null, "");
        return cause is null ? null : new(path, $"shard {part.Shard} {cause}.", cure);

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
