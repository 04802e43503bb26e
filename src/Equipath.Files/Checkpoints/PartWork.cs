using Equipath.Studies;

namespace Equipath.Files;

/// <summary>The runs of a study that are in hand: made here, read from a checkpoint, or merged from shards.</summary>
internal sealed class PartWork
{
    public PartWork(Scenario scenario, Part part, StudyRequest request)
    {
        (Scenario, Part) = (scenario, part);
        Runner = new StudyRunner(scenario, request, part.Design);
        Tally = Runner.NewTally();
    }

    public Scenario Scenario { get; }

    public Part Part { get; }

    public StudyRunner Runner { get; }

    public Tally Tally { get; }

    public bool IsComplete => Tally.Runs.Count == Part.Range().Count;

    /// <summary>The file of rows that lies beside a part's file.</summary>
    public static string RowsBeside(string path, Part part) =>
        new PartFiles(Path.GetDirectoryName(path)!, part.Study.Id, part.Shard).Rows;

    /// <summary>Adds the runs in a file, and gives their number.</summary>
    /// <exception cref="InvalidDataException">The file, or its rows, cannot be trusted.</exception>
    public int Add(string path, Part part)
    {
        var tally = Part.ReadTally(path, Runner);
        if (part.Study.Parquet)
        {
            string file = RowsBeside(path, part);
            using var rows = File.Exists(file) ? OpenRows(file, FileAccess.Read, part) : null;
            if (rows?.Holds(tally) != true)
            {
                throw new InvalidDataException($"{Path.GetFileName(file)}, which belongs beside it, is missing or damaged");
            }
        }

        Tally.Merge(tally);
        return tally.Runs.Count;
    }

    public RowSpool OpenRows(string file, FileAccess access, Part? part = null) =>
        new(file, part ?? Part, Scenario.Definition.Groups.Length, access);

    /// <summary>The rows that lie beside a part's file, by run and then by policy.</summary>
    public IEnumerable<RunRow> Rows(string path, Part part)
    {
        using var rows = OpenRows(RowsBeside(path, part), FileAccess.Read, part);
        foreach (var row in rows.Rows())
        {
            yield return row;
        }
    }
}
