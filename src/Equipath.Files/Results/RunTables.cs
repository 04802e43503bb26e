using Equipath.Studies;
using Parquet;
using Parquet.Schema;

namespace Equipath.Files;

/// <summary>Each run's own results as Parquet, written a row group at a time.</summary>
internal static class RunTables
{
    private const int RowsPerGroup = 1 << 16;

    /// <summary>One row a run and policy. Any policy of the study shows which outcomes are counted.</summary>
    public static void WriteRuns(string path, IEnumerable<RunRow> rows, PolicyResult policy)
    {
        var columns = new Columns<RunRow>()
            .Number("run", row => row.Run)
            .Text("policy", row => row.Policy)
            .Number("objective", row => row.Objective)
            .Number("cost", row => row.Cost)
            .Number("unfairness", row => row.Unfairness)
            .Number("deaths", row => row.Deaths)
            .Number("infections", row => row.Infections)
            .Number("doses", row => row.Doses)
            .Number("money", row => row.Money);
        foreach (Format2Column column in Format2Column.For(policy))
        {
            columns.Optional(column.Name, row => column.Of(policy.Total) is null ? null : row.Total(column.Kind));
        }

        if (Format2Column.AppliesTo(policy))
        {
            columns.Optional("peak_patients", row => policy.PeakPatients is null ? null : row.PeakPatients);
        }

        columns.Write(path, rows.Select(row => row.WithoutGroups()));
    }

    /// <summary>One row a run, policy and group. Any policy of the study names the groups.</summary>
    public static void WriteGroups(string path, IEnumerable<RunRow> rows, PolicyResult policy)
    {
        var columns = new Columns<(RunRow Of, int Group)>()
            .Number("run", row => row.Of.Run)
            .Text("policy", row => row.Of.Policy)
            .Text("group", row => policy.Groups[row.Group].Name)
            .Number("deaths", row => row.Of.GroupDeaths[row.Group])
            .Number("infections", row => row.Of.GroupInfections[row.Group])
            .Number("doses", row => row.Of.GroupDoses[row.Group])
            .Number("money", row => row.Of.GroupMoney[row.Group]);
        foreach (Format2Column column in Format2Column.For(policy))
        {
            columns.Optional(column.Name, row => column.Of(policy.Total) is null ? null : row.Of.OfGroup(column.Kind, row.Group));
        }

        columns.Write(path, rows.SelectMany(row => Enumerable.Range(0, policy.Groups.Length).Select(group => (row, group))));
    }

    private sealed class Columns<TRow>
    {
        private readonly List<(DataField Field, Func<ParquetRowGroupWriter, TRow[], Task> Write)> _columns = [];

        public Columns<TRow> Number<T>(string name, Converter<TRow, T> value)
            where T : struct
        {
            var field = new DataField<T>(name);
            _columns.Add((field, (group, rows) => group.WriteAsync<T>(field, Array.ConvertAll(rows, value).AsMemory())));
            return this;
        }

        public void Optional(string name, Converter<TRow, double?> value)
        {
            var field = new DataField<double?>(name);
            _columns.Add((field, (group, rows) => group.WriteAsync<double>(field, Array.ConvertAll(rows, value).AsMemory())));
        }

        public Columns<TRow> Text(string name, Converter<TRow, string> value)
        {
            var field = new DataField<string>(name);
            _columns.Add((field, (group, rows) => group.WriteAsync(field, Array.ConvertAll(rows, value))));
            return this;
        }

        public void Write(string path, IEnumerable<TRow> rows) =>
            AtomicFile.Write(path, file => WriteAsync(file, rows).GetAwaiter().GetResult());

        private async Task WriteAsync(Stream file, IEnumerable<TRow> rows)
        {
            await using var writer = await ParquetWriter.CreateAsync(new([.. _columns.Select(column => column.Field)]), file);
            foreach (var chunk in rows.Chunk(RowsPerGroup))
            {
                using var group = writer.CreateRowGroup();
                foreach (var column in _columns)
                {
                    await column.Write(group, chunk);
                }
            }
        }
    }
}
