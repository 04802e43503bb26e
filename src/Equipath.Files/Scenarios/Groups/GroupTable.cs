using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads groups from the table that <c>[groups]</c> names.</summary>
internal sealed class GroupTable
{
    private readonly Reading reading;
    private readonly TomlNode settings;
    private readonly GroupColumns columns;
    private readonly string[] rowNames;
    private readonly List<(GroupDraft Draft, int[] Rows)> groups;
    private readonly List<string> used = [];

    /// <summary>People in each row, or null where rows count equally.</summary>
    private double?[]? populations;

    private GroupTable(Reading reading, TomlNode settings)
    {
        (this.reading, this.settings) = (reading, settings);
        columns = new GroupColumns(reading, settings);
        rowNames = GroupNames.OfRows(reading, settings, columns);
        groups = GroupNames.Gather(reading, settings, columns, rowNames)
            .ConvertAll(rows => (new GroupDraft(rows.Key, columns.Place(rows.First())), rows.ToArray()));
    }

    public static List<GroupDraft> Read(Reading reading, TomlNode settings)
    {
        var table = new GroupTable(reading, settings);
        Array.ForEach(GroupKeys.Fields, table.ReadField);
        table.ReadCodes();
        table.ReadClasses();
        table.Remark();
        return table.groups.ConvertAll(group => group.Draft);
    }

    private void ReadField(GroupField field)
    {
        TomlNode? node = settings[field.Name] is { } given && GroupColumns.NamesColumn(given) ? given : null;
        string name = node is null ? field.Name : node.Text("column") ?? node.String;
        if (node is null && !columns.Has(name))
        {
            return;
        }

        double?[]? values = node is { HasBadPart: true } ? null : reading.Attempt(() => Scaled(name, node, field));
        if (values is null)
        {
            groups.ForEach(group => group.Draft.Spoil(field.Name));
            return;
        }

        string[] places = columns.Places(name);
        foreach ((GroupDraft draft, int[] rows) in groups.Where(group => group.Rows.All(row => values[row] is not null)))
        {
            draft.Values[field.Name] = new GroupValue(field.IsCount ? rows.Sum(row => values[row]!.Value) : Mean(values, rows), places[rows[0]]);
        }

        populations = field.Name == "population" ? values : populations;
        used.Add(name == field.Name ? name : $"{field.Name} from \"{name}\"");
    }

    private double?[] Scaled(string name, TomlNode? node, GroupField field)
    {
        double?[] values = columns.Numbers(name);
        string[] texts = columns.Texts(name);
        string? divisorColumn = node?["divide_by"] is { Kind: TomlKind.Text } text ? text.String : null;
        double?[]? divisors = divisorColumn is null ? null : columns.Numbers(divisorColumn);
        double scale = node?.Number("scale") ?? 1, divisor = divisors is null ? node?.Number("divide_by") ?? 1 : 1;
        for (int row = 0; row < values.Length; row++)
        {
            // A percent sign has already done what a scale of a hundredth is there to do.
            bool scaled = texts[row].EndsWith('%') && scale / divisor == 0.01;
            values[row] = (scaled ? values[row] : values[row] * scale / divisor) / (divisors is null ? 1 : divisors[row]) ?? node?.Number("default");
        }

        FaultList.ThrowIfAny(groups.SelectMany(group => group.Rows.Select(row => CheckRow(name, field, values, row, group.Rows)).OfType<Fault>()));
        return values;
    }

    /// <summary>Each row is checked before it is summed, since a sum could hide it.</summary>
    private Fault? CheckRow(string name, GroupField field, double?[] values, int row, int[] rows)
    {
        if (values[row] is { } value)
        {
            return field.Range.Allows(value) || (value == 0 && rows.Length > 1)
                ? null
                : field.Range.Refuse(columns.Place(row, name), $"group \"{rowNames[row]}\": {field.Name}", value);
        }

        // In a column that was asked for by name, or in part of a sum, a blank is more likely a gap than a wish for the default.
        bool isGap = (settings[field.Name] is { } node && GroupColumns.NamesColumn(node) && !IsAmended(row, field.Name))
            || rows.Any(other => values[other] is not null);
        return !isGap ? null : new Fault(
            columns.Place(row, name),
            $"group \"{rowNames[row]}\" has no {field.Name}.",
            $"Fill it in, leave the row out with except, or write {field.Name} = {{ column = \"{name}\", default = ... }}.");
    }

    private bool IsAmended(int row, string key) =>
        reading.Root.Items("group").Exists(entry => entry.Text("name") == rowNames[row] && entry[key] is not null);

    private double Mean(double?[] values, int[] rows)
    {
        double Weight(int row) => populations?[row] ?? 1;
        return rows.Length == 1 || rows.Sum(Weight) == 0 ? values[rows[0]]!.Value : rows.Sum(row => Weight(row) * values[row]!.Value) / rows.Sum(Weight);
    }

    private void ReadCodes()
    {
        string? name = settings.Text("code") ?? (columns.Has("code") ? "code" : null);
        string[]? codes = name is null ? null : columns.Texts(name);
        foreach ((GroupDraft draft, int[] rows) in groups)
        {
            draft.Parts.AddRange(rows.Select(row => new GroupPart(row, rowNames[row], codes?[row], populations?[row] ?? double.NaN)));
            draft.Code = draft.Parts.TrueForAll(part => part.Code == draft.Parts[0].Code) ? draft.Parts[0].Code : null;
        }
    }

    private void ReadClasses()
    {
        TomlNode? node = settings.Good("class");
        string name = node?.Text("column") ?? node?.String ?? "class";
        if (node is null && !columns.Has(name))
        {
            return;
        }

        string?[] classes = node is { Kind: TomlKind.Table } ? Banded(node, name) : Named(name);
        foreach ((int index, (GroupDraft draft, _)) in groups.Index())
        {
            draft.Class = classes[index];
        }

        used.Add(name == "class" ? name : $"class from \"{name}\"");
    }

    private string?[] Named(string name)
    {
        string[] texts = columns.Texts(name);
        FaultList.ThrowIfAny(groups.SelectMany(group => group.Rows.Where(row => texts[row] != texts[group.Rows[0]]).Take(1).Select(row => new Fault(
            columns.Place(row, name),
            $"group \"{group.Draft.Name}\" has rows in the classes \"{texts[group.Rows[0]]}\" and \"{texts[row]}\".",
            "Give all its rows one class."))));

        // Classes that differ only in letter case are one class.
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        Array.ForEach(texts, text => spellings.TryAdd(text, text));
        return [.. groups.Select(group => texts[group.Rows[0]] is { Length: > 0 } text ? spellings[text] : null)];
    }

    private string[] Banded(TomlNode node, string name)
    {
        double?[] values = columns.Numbers(name);
        FaultList.ThrowIfAny(Enumerable.Range(0, values.Length).Where(row => values[row] is null).Select(row => new Fault(
            columns.Place(row, name), $"group \"{rowNames[row]}\" has no value to find its class by.", "Fill it in, or leave the row out with except.")));
        return ClassBands.Assign(
            reading, node, [.. groups.Select(group => Mean(values, group.Rows))], [.. groups.Select(group => group.Draft.Number("population") ?? 1)]);
    }

    /// <summary>Says what was understood, and warns of a column that was nearly understood and of a row that is the sum of the rest.</summary>
    private void Remark()
    {
        string rows = columns.First.Rows.Count == groups.Count ? "" : Invariant($"{columns.First.Rows.Count} rows of ");
        reading.Notes.Add(Invariant($"{groups.Count} groups come from {rows}{columns.First.File}, with {string.Join(", ", used)}."));
        foreach (GroupField field in GroupKeys.Fields.Where(field => field.Name.Length > 4 && !columns.Has(field.Name) && settings[field.Name] is null))
        {
            string? near = Spelling.Nearest(field.Name, columns.Names).FirstOrDefault(name => Math.Abs(name.Length - field.Name.Length) <= 1
                && !GroupKeys.Fields.Any(other => Table.Fold(other.Name) == Table.Fold(name)) && !used.Exists(use => use.EndsWith($"\"{name}\"", StringComparison.Ordinal)));
            if (near is not null)
            {
                reading.Warnings.Add(new Fault(
                    columns.First.HeaderPlace, $"the column \"{near}\" is not used.", $"If it is {field.Name}, write {field.Name} = \"{near}\" under [groups]."));
            }
        }

        double everyone = groups.Sum(group => group.Draft.Number("population") ?? 0);
        reading.Warnings.AddRange(groups
            .Where(group => groups.Count > 4 && Math.Abs(2 * group.Draft.Number("population") / everyone - 1 ?? 1) < 1e-3)
            .Select(group => new Fault(
                group.Draft.Place, $"\"{group.Draft.Name}\" has as many people as all other groups together.", "If it is their total, leave it out with except.")));
    }
}
