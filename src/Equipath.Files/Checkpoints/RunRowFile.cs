using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Equipath.Studies;
using Microsoft.Win32.SafeHandles;

namespace Equipath.Files;

/// <summary>
/// Each run's own results, on disk until they become Parquet. A row has a fixed place and its own checksum, so memory does not
/// grow with the runs, and neither the order in which they end nor a run that is made twice changes the file.
/// </summary>
internal sealed class RunRowFile(string path, ShardHeader header, ScenarioDefinition scenario, FileAccess access) : IDisposable
{
    private const int Totals = 8;
    private const int CheckBytes = 8;
    private readonly string[] _policies = [.. header.Design.Policies.Select(policy => policy.Id)];
    private readonly RunRange _range = header.Range();
    private readonly int _groups = scenario.Groups.Length;
    private readonly int _added = scenario.Format == 1 ? 0 : RunRow.AddedCount(scenario.Groups.Length);
    private readonly SafeFileHandle _file =
        File.OpenHandle(path, access == FileAccess.Read ? FileMode.Open : FileMode.OpenOrCreate, access, FileShare.ReadWrite);

    private int Size => sizeof(double) * (Totals + 4 * _groups + _added) + CheckBytes;

    public void Write(RunRow row)
    {
        double[] values =
        [
            row.Run, row.Objective, row.Cost, row.Unfairness, row.Deaths, row.Infections, row.Doses, row.Money,
            .. row.GroupDeaths, .. row.GroupInfections, .. row.GroupDoses, .. row.GroupMoney, .. row.Added,
        ];
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        byte[] record = [.. bytes, .. Check(bytes)];
        RandomAccess.Write(_file, record, Offset(row.Run, Array.IndexOf(_policies, row.Policy)));
    }

    public void Flush() => RandomAccess.FlushToDisk(_file);

    /// <summary>Whether the rows of all the runs in a tally are there and intact.</summary>
    public bool Holds(Tally tally) => Enumerable.Range(_range.First, _range.Count)
        .Where(tally.Runs.Contains)
        .All(run => Enumerable.Range(0, _policies.Length).All(policy => Read(run, policy) is not null));

    /// <summary>Every row, by run and then by policy.</summary>
    public IEnumerable<RunRow> Rows() => Enumerable.Range(_range.First, _range.Count)
        .SelectMany(run => Enumerable.Range(0, _policies.Length)
            .Select(policy => Read(run, policy) ?? throw new IOException($"{path} changed while it was in use.")));

    public void Dispose() => _file.Dispose();

    private static ReadOnlySpan<byte> Check(ReadOnlySpan<byte> bytes) => SHA256.HashData(bytes).AsSpan(0, CheckBytes);

    private long Offset(int run, int policy) => ((long)(run - _range.First) * _policies.Length + policy) * Size;

    private RunRow? Read(int run, int policy)
    {
        byte[] record = new byte[Size];
        var bytes = record.AsSpan(..^CheckBytes);
        if (RandomAccess.Read(_file, record, Offset(run, policy)) < Size
            || !Check(bytes).SequenceEqual(record.AsSpan(^CheckBytes)))
        {
            return null;
        }

        double[] values = MemoryMarshal.Cast<byte, double>(bytes).ToArray();
        double[][] byGroup = [.. values[Totals..^_added].Chunk(_groups)];
        return values[0] == run
            && values is [_, var objective, var cost, var unfairness, var deaths, var infections, var doses, var money, ..]
            ? new(run, _policies[policy], objective, cost, unfairness, deaths, infections, doses, money,
                byGroup[0], byGroup[1], byGroup[2], byGroup[3])
            { Added = values[^_added..] }
            : null;
    }
}
