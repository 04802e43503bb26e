using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads groups from the table that <c>[groups]</c> names.</summary>
internal sealed class GroupTable(ReadContext reading, TomlNode settings)
{
    private readonly RowGrouping table = new(reading, settings);

    /// <summary>The column that each key was read from.</summary>
    private readonly OrderedDictionary<string, string> used = [];

    /// <summary>Each row's fatality, or else its mortality, once either is read.</summary>
    private double?[]? _risksOfDeath;

    private GroupColumns Columns => table.Columns;

    public List<GroupDraft> Read()
    {
        Array.ForEach(reading.GroupFields, ReadField);
        ReadCodes();
        if (GroupClasses.Read(reading, settings.Good("class"), table) is { } column)
        {
            used["class"] = column;
        }

        string rows = Columns.First.Rows.Count == table.Groups.Count ? "" : Invariant($"{Columns.First.Rows.Count:N0} rows of ");
        string keys = string.Join(", ", used.Select(use => use.Key == use.Value ? use.Key : $"{use.Key} from \"{use.Value}\""));
        reading.Notes.Add(Invariant($"{table.Groups.Count:N0} groups come from {rows}{Columns.First.File}, with {keys}."));
        List<GroupDraft> groups = table.Groups.ConvertAll(group => group.Draft);
        WarnOfMisspeltColumns();
        WarnOfTotals(groups);
        return groups;
    }

    private void ReadField(GroupField field)
    {
        TomlNode? mapping = GroupColumns.NamesColumn(settings[field.Name]) ? settings[field.Name] : null;
        string name = mapping?.Text("column") ?? mapping?.String ?? field.Name;
        if (mapping is null && !Columns.Has(name))
        {
            return;
        }

        if (mapping is { HasBadPart: true } || reading.Attempt(() => Checked(field, name, mapping)) is not { } values)
        {
            table.Groups.ForEach(group => group.Draft.Spoil(field.Name));
            return;
        }

        string[] places = Columns.Places(name);
        foreach ((GroupDraft draft, int[] rows) in table.Groups.Where(group => values[group.Rows[0]] is not null))
        {
            double value = field.IsCount && rows.Length > 1 ? rows.Sum(row => values[row]!.Value)
                : field.IsPerDeath && rows.Length > 1 ? MeanOverDeaths(values, rows)
                : table.Mean(values, rows);
            draft.Values[field.Name] = new GroupValue(value, places[rows[0]]);
        }

        table.Populations = field.Name == "population" ? values : table.Populations;
        _risksOfDeath ??= field.Name is "fatality" or "mortality" ? values : null;
        used[field.Name] = name;
    }

    /// <summary>The oldest in a band die most, so a mean over the living would overstate the years lost.</summary>
    private double MeanOverDeaths(double?[] values, int[] rows)
    {
        double Deaths(int row) => (table.Populations?[row] ?? 1) * _risksOfDeath?[row] ?? 0;
        return rows.Sum(Deaths) is > 0 and var deaths
            ? rows.Sum(row => Deaths(row) * values[row]!.Value) / deaths
            : table.Mean(values, rows);
    }

    /// <summary>Each row is checked before it is summed, since a sum could hide it.</summary>
    private double?[] Checked(GroupField field, string name, TomlNode? mapping)
    {
        double?[] values = mapping is { Kind: TomlKind.Table } ? Scaled(name, mapping) : Columns.Numbers(name);
        string[] places = Columns.Places(name);
        var faults = new FaultList();
        foreach ((GroupDraft draft, int[] rows) in table.Groups)
        {
            bool isSummed = field.IsCount && rows.Length > 1;
            foreach (int row in rows)
            {
                if (values[row] is { } value && !field.Range.Allows(value) && !(value == 0 && isSummed))
                {
                    faults.Add(field.Range.Refuse(places[row], $"group \"{table.Names[row]}\": {field.Name}", value));
                }

                if (values[row] is null && (rows.Any(other => values[other] is not null) || IsGap(draft, field)))
                {
                    faults.Add(
                        places[row],
                        $"group \"{table.Names[row]}\" has no {field.Name}.",
                        $"Fill it in, drop it with except, or write {field.Name} = {{ column = \"{name}\", default = ... }}.");
                }
            }
        }

        faults.ThrowIfAny();
        return values;
    }

    private double?[] Scaled(string name, TomlNode mapping)
    {
        (double?[] values, string[] texts) = (Columns.Numbers(name), Columns.Texts(name));
        double?[]? divisors = mapping["divide_by"] is { Kind: TomlKind.Text } other ? Columns.Numbers(other.String) : null;
        double scale = mapping.Number("scale") ?? 1;
        double divisor = divisors is null ? mapping.Number("divide_by") ?? 1 : 1;
        for (int row = 0; row < values.Length; row++)
        {
            // A percent sign has already done what a scale of a hundredth is there to do.
            double? scaled = texts[row].EndsWith('%') && scale / divisor == 0.01 ? values[row] : values[row] * scale / divisor;
            values[row] = (divisors is null ? scaled : scaled / divisors[row]) ?? mapping.Number("default");
        }

        return values;
    }

    /// <summary>Whether a blank has nothing to fall back on. Left alone, it would pass for 0.</summary>
    private bool IsGap(GroupDraft group, GroupField field)
    {
        TomlNode root = reading.Root;
        bool hasFallback = field.Name switch
        {
            _ when settings[field.Name] is { } given => !GroupColumns.NamesColumn(given),
            "exposed" or "recovered" or "deceased" or "hospitalised" or "vaccinated" => false,
            "efficacy" or "efficacy_severe" or "efficacy_onward" => root.Table("vaccination")[field.Name] is not null,
            "value_of_life" => root.Table("economy")["value_of_life"] is not null,
            "output_loss" => root.Table("lockdown")["output_loss"] is not null,
            _ => true,
        };
        return !hasFallback
            && !root.Items("group").Exists(entry => entry.Text("name") == group.Name && entry[field.Name] is not null);
    }

    private void ReadCodes()
    {
        string? name = settings.Text("code") ?? (Columns.Has("code") ? "code" : null);
        string[]? codes = name is null ? null : Columns.Texts(name);
        foreach ((GroupDraft draft, int[] rows) in table.Groups)
        {
            draft.Parts.AddRange(
                rows.Select(row => new GroupPart(row, table.Names[row], codes?[row], table.Populations?[row] ?? double.NaN)));
            draft.Code = draft.Parts.TrueForAll(part => part.Code == draft.Parts[0].Code) ? draft.Parts[0].Code : null;
        }
    }

    private void WarnOfMisspeltColumns()
    {
        string[] keys = Array.ConvertAll(reading.GroupFields, field => field.Name);
        foreach (string spare in Columns.Names.ExceptBy(used.Values.Select(Table.Fold), Table.Fold))
        {
            IEnumerable<string> unread = keys.Where(key => !used.ContainsKey(key) && Math.Abs(key.Length - spare.Length) <= 1);
            if (spare.Length > 4 && Spelling.Nearest(spare, unread) is [var key, ..] && !Columns.Has(key))
            {
                reading.Warnings.Add(new Fault(
                    Columns.First.HeaderPlace,
                    $"the column \"{spare}\" is not used.",
                    $"If it is {key}, write {key} = \"{spare}\" under [groups]."));
            }
        }
    }

    private void WarnOfTotals(List<GroupDraft> groups)
    {
        double half = groups.Sum(group => group.Number("population") ?? 0) / 2;
        GroupDraft? total = groups.Find(group => Math.Abs((group.Number("population") ?? 0) - half) < 1e-3 * half);
        if (groups.Count > 4 && total is not null)
        {
            reading.Warnings.Add(new Fault(
                total.Place,
                $"\"{total.Name}\" has as many people as all other groups together.",
                "If it is their total, leave it out with except."));
        }
    }
}
