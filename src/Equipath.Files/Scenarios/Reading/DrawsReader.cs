using System.Collections.Immutable;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads joint draws. A column is named <c>parameter</c> for all groups, or <c>parameter:group</c> for one.</summary>
internal static class DrawsReader
{
    /// <summary>The columns in which samplers number their draws.</summary>
    private static readonly string[] Counters = ["", "DRAW", ".DRAW", "CHAIN", ".CHAIN", "ITERATION", ".ITERATION", "SAMPLE"];

    /// <summary>The draws, or null if they have faults. Their means fill in what the groups leave out.</summary>
    public static JointDraws? Read(ReadContext context, TomlNode node)
    {
        JointDraws? draws = node.HasBadPart || context.Groups.Count == 0
            ? null
            : context.Attempt(() => node["file"] is null ? ReadInline(context, node) : ReadFile(context, node));
        if (draws is null)
        {
            return null;
        }

        ILookup<string, GroupDraft> byName = context.Groups.ToLookup(group => group.Name);
        HashSet<string> fields = [.. context.GroupFields.Select(field => field.Name)];
        foreach ((int column, ParameterKey key) in draws.Columns.Index().OrderBy(column => column.Item.Group is null))
        {
            string field = ParameterNames.Of(key.Parameter);
            if (!fields.Contains(field) || key.Group is null && ControlKeys.Vaccination.Schemas[0].Find(field) is not null)
            {
                // It is the scenario's value and not a group's, and its own section takes the mean.
                continue;
            }

            var mean = new GroupValue(draws.Rows.Average(row => row[column]), context.Place(node));
            foreach (GroupDraft group in key.Group is null ? context.Groups : byName[key.Group])
            {
                _ = !(field == "transmission" && group.Values.ContainsKey("r0")) && group.Values.TryAdd(field, mean);
            }
        }

        return draws;
    }

    public static double? Mean(JointDraws draws, ParameterKey key) =>
        draws.Columns.IndexOf(key) is >= 0 and var column ? draws.Rows.Average(row => row[column]) : null;

    public static string ColumnName(ParameterKey key) =>
        ParameterNames.Of(key.Parameter) + (key.Group is null ? "" : ":" + key.Group);

    private static JointDraws ReadInline(ReadContext context, TomlNode node)
    {
        context.RefuseGiven(node, SharedKeys.TableKeys.Select(key => key.Name), "is for a file");
        if (node.Texts("columns") is not [_, ..] names || node.Items("rows") is not [_, ..] rows)
        {
            throw context.Stop(node, "[draws] has no draws.", "Give file, or columns and rows.");
        }

        FaultList.ThrowIfAny(rows.Where(row => row.Children.Count != names.Count).Select(row => new Fault(
            context.Place(row),
            Invariant($"this draw has {row.Children.Count} values for {names.Count} columns."),
            "Give one for each.")));
        RecordPlaces(context, rows.Count, row => context.Place(rows[row]));
        return new JointDraws(
            [.. Keys(context, names, context.Place(node["columns"]!))],
            [.. rows.Select(row => row.Children.Select(cell => cell.Value).ToImmutableArray())]);
    }

    private static JointDraws ReadFile(ReadContext context, TomlNode node)
    {
        context.RefuseGiven(node, ["columns", "rows"], "cannot be given beside file");
        Table table = NamedTable.Open(context, node, new TableOptions(), isSource: false);
        int[] columns =
            [.. Enumerable.Range(0, table.Columns.Count).Where(column => !Counters.Contains(Table.Fold(table.Columns[column])))];
        ParameterKey[] keys = Keys(context, [.. columns.Select(column => table.Columns[column])], table.HeaderPlace);
        double[][] values = Array.ConvertAll(columns, table.RequiredNumbers);
        context.Places["draws.columns"] = table.HeaderPlace;
        RecordPlaces(context, table.Rows.Count, table.Place);
        context.Notes.Add(Invariant($"{table.Rows.Count} joint draws of {keys.Length} values come from {table.File}."));
        return new JointDraws(
            [.. keys], [.. table.Rows.Select((_, row) => values.Select(column => column[row]).ToImmutableArray())]);
    }

    private static void RecordPlaces(ReadContext context, int rows, Func<int, string> place)
    {
        for (int row = 0; row < rows; row++)
        {
            context.Places[Invariant($"draws.rows[{row}]")] = place(row);
        }
    }

    private static ParameterKey[] Keys(ReadContext context, List<string> names, string place)
    {
        var labels = new GroupLabels(context.Groups);
        var faults = new List<Fault>();
        var keys = new List<ParameterKey>();
        foreach (string[] parts in names.Select(name => name.Split(':', 2)))
        {
            string? group = parts is [_, var label] ? labels.Find(label)?.Name ?? label : null;
            if (Array.Find(ParameterNames.All, name => Table.Fold(name) == Table.Fold(parts[0])) is { } known)
            {
                keys.Add(new ParameterKey(ParameterNames.Find(known)!.Value, group));
            }
            else
            {
                string cure = $"Name a column parameter or parameter:group. {Spelling.Suggest(parts[0], ParameterNames.All)}";
                faults.Add(new Fault(place, $"\"{parts[0]}\" is not a value that can be drawn.", cure));
            }
        }

        FaultList.ThrowIfAny(faults.Distinct());
        return [.. keys];
    }
}
