using Equipath.Files;
using Equipath.Studies;

namespace Equipath.Workflows;

/// <summary>The runs of a study that are done: made here, read from a checkpoint, or merged from shards.</summary>
internal sealed class CompletedRuns
{
    public CompletedRuns(Scenario scenario, ShardHeader header, StudyRequest request)
    {
        Scenario = scenario;
        Header = header;
        Runner = new StudyRunner(scenario, request, header.Design);
        Tally = Runner.NewTally();
    }

    public Scenario Scenario { get; }

    public ShardHeader Header { get; }

    public StudyRunner Runner { get; }

    public Tally Tally { get; }

    public bool IsComplete => Tally.Runs.Count == Header.Range().Count;

    /// <summary>The file of rows that lies beside a shard's file.</summary>
    public static string RowsBeside(string path, ShardHeader header) =>
        new ShardFiles(Path.GetDirectoryName(path)!, header.Study.Id, header.Shard).Rows;

    /// <summary>Adds the runs in a file, and gives their number.</summary>
    /// <exception cref="InvalidDataException">The file, or its rows, cannot be trusted.</exception>
    public int Add(string path, ShardHeader header)
    {
        var tally = ShardHeader.ReadTally(path, Runner);
        if (header.Study.Parquet)
        {
            string file = RowsBeside(path, header);
            using var rows = File.Exists(file) ? OpenRows(file, FileAccess.Read, header) : null;
            if (rows?.Holds(tally) != true)
            {
                throw new InvalidDataException($"{Path.GetFileName(file)}, which belongs beside it, is missing or damaged");
            }
        }

        Tally.Merge(tally);
        return tally.Runs.Count;
    }

    public RunRowFile OpenRows(string file, FileAccess access, ShardHeader? header = null) =>
        new(file, header ?? Header, Scenario.Definition, access);

    /// <summary>The rows that lie beside a shard's file, by run and then by policy.</summary>
    public IEnumerable<RunRow> Rows(string path, ShardHeader header)
    {
        using var rows = OpenRows(RowsBeside(path, header), FileAccess.Read, header);
        foreach (var row in rows.Rows())
        {
            yield return row;
        }
    }
}
