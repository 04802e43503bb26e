namespace Equipath.Files;

/// <summary>Gathers each group's values: from its own <c>[[group]]</c>, else from the table, else from <c>[groups]</c>.</summary>
internal static class GroupsReader
{
    public static List<GroupDraft> Read(Reading reading)
    {
        TomlNode shared = reading.Root.Table("groups");
        List<TomlNode> entries = reading.Root.Items("group").FindAll(entry => !entry.IsBad);
        List<GroupDraft> groups = shared["file"] is null ? FromEntries(reading, shared, entries) : FromTable(reading, shared, entries);
        foreach (GroupField field in GroupKeys.Fields)
        {
            if (shared[field.Name] is { } node && !GroupColumns.NamesColumn(node))
            {
                ApplyDefault(reading, field.Name, node, groups);
            }
        }

        if (groups.Count == 0 && (shared["file"] is not null || reading.Root["groups"] is { IsBad: true }))
        {
            reading.Places["group"] = null;
        }

        return groups;
    }

    /// <summary>The groups, once the joint draws have had their say.</summary>
    public static List<Group> Complete(Reading reading)
    {
        foreach (GroupField field in GroupKeys.Fields)
        {
            if (field.IsRequired && reading.Groups.FindAll(group => !group.Values.ContainsKey(field.Name)) is [_, ..] lacking)
            {
                RefuseMissing(reading, field, lacking);
            }
        }

        foreach (GroupDraft group in reading.Groups)
        {
            if (group.Values.Remove("r0", out GroupValue? r0))
            {
                ConvertR0(reading, group, r0);
            }
        }

        if (reading.Groups.Exists(group => group.Values.Values.Any(value => value.Distribution is not null)))
        {
            Array.ForEach(GroupKeys.Fields, field => KeepDistributions(reading, field.Name));
        }

        return reading.Groups.ConvertAll(group => group.ToGroup());
    }

    private static List<GroupDraft> FromEntries(Reading reading, TomlNode shared, List<TomlNode> entries)
    {
        foreach (TomlNode node in shared.Children)
        {
            if (!node.IsBad && (GroupColumns.NamesColumn(node) || !Array.Exists(GroupKeys.Fields, field => field.Name == node.Key)))
            {
                reading.Refuse(node, $"groups.{node.Key} refers to a table, but [groups] has no file.", "Give file, or remove it.");
                node.IsBad = true;
            }
        }

        return entries.ConvertAll(entry =>
        {
            var group = new GroupDraft(entry.Text("name") ?? "(unnamed)", reading.Place(entry));
            group.Values["name"] = new GroupValue(entry.Good("name") is null ? double.NaN : 0, reading.Place(entry["name"]!));
            Amend(reading, group, entry);
            return group;
        });
    }

    private static List<GroupDraft> FromTable(Reading reading, TomlNode shared, List<TomlNode> entries)
    {
        // A bad number does not stand in the way of reading the table. A bad setting would make it read wrongly.
        bool readable = shared.Children.TrueForAll(node => !node.HasBadPart || Array.Exists(GroupKeys.Fields, field => field.Name == node.Key));
        List<GroupDraft> groups = (readable ? reading.Attempt(() => GroupTable.Read(reading, shared)) : null) ?? [];
        var labels = new GroupLabels(groups);
        var amended = new HashSet<GroupDraft>();
        foreach (TomlNode entry in groups.Count == 0 ? [] : entries.FindAll(entry => entry.Good("name") is not null))
        {
            string name = entry.Text("name")!;
            if (labels.FindWhole(name) is not { } group)
            {
                reading.Refuse(entry["name"]!, $"{shared.Text("file")} has no group \"{name}\" for this [[group]] to change.", labels.Suggest(name));
            }
            else if (!amended.Add(group))
            {
                reading.Refuse(entry["name"]!, $"there is already a [[group]] for \"{group.Name}\".", "Put its keys under one heading.");
            }
            else
            {
                Amend(reading, group, entry);
            }
        }

        return groups;
    }

    private static void Amend(Reading reading, GroupDraft group, TomlNode entry)
    {
        group.Code = entry.Text("code") ?? group.Code;
        group.Class = entry["class"]?.String ?? group.Class;
        foreach (GroupField field in GroupKeys.Fields)
        {
            if (entry[field.Name] is { } node)
            {
                group.Values[field.Name] = ReadValue(reading, node);
            }
        }
    }

    private static GroupValue ReadValue(Reading reading, TomlNode node)
    {
        Distribution? distribution = node is { Kind: TomlKind.Table, IsBad: false } ? reading.ReadDistribution(node) : null;
        return new GroupValue(distribution?.Mean ?? node.AsNumber, reading.Place(node), distribution, node);
    }

    private static void ApplyDefault(Reading reading, string key, TomlNode node, List<GroupDraft> groups)
    {
        // A group's own r0 replaces a default transmission, and the other way round.
        string rival = key == "r0" ? "transmission" : key == "transmission" ? "r0" : key;
        bool rivalIsDefault = reading.Root.Table("groups")[rival] is not null;
        GroupValue value = ReadValue(reading, node);
        int used = groups.Count(group => (rivalIsDefault || !group.Values.ContainsKey(rival)) && group.Values.TryAdd(key, value));
        if (used == 0 && groups.Count > 0)
        {
            reading.Warnings.Add(new Fault(
                value.Place, $"groups.{key} is not used, since every group has its own.", "Change it in the table or under [[group]]."));
        }
    }

    private static void RefuseMissing(Reading reading, GroupField field, List<GroupDraft> lacking)
    {
        if (lacking.Count == reading.Groups.Count && reading.Root.Table("groups")["file"] is { } file)
        {
            reading.Refuse(
                file,
                $"the groups have no {field.Name}: the table has no values in a column of that name.",
                $"Under [groups], name its column with {field.Name} = \"...\", or give one number for all.");
        }
        else
        {
            reading.Faults.AddRange(FaultList.Shorten(lacking.Select(group => new Fault(
                group.Place, $"group \"{group.Name}\": {field.Name} is missing.", $"Give {field.Range.Wording}, here or under [groups]."))));
        }

        lacking.ForEach(group => group.Spoil(field.Name));
    }

    private static void ConvertR0(Reading reading, GroupDraft group, GroupValue r0)
    {
        double leaving = group.Number("recovery")!.Value + group.Number("mortality")!.Value;
        if (group.Values.TryGetValue("transmission", out GroupValue? transmission))
        {
            if (!reading.Faults.Exists(fault => fault.Place == r0.Place))
            {
                reading.Faults.Add(new Fault(r0.Place, $"r0 is given together with transmission ({transmission.Place}).", "Keep one of the two."));
            }

            return;
        }

        if (leaving == 0)
        {
            reading.Faults.Add(new Fault(r0.Place, $"group \"{group.Name}\" has r0, but its cases never end.", "Give a recovery above 0."));
        }

        // An uncertain R0 is a factor of mean 1 on transmission.
        group.Values["transmission"] = new GroupValue(r0.Number * leaving, r0.Place);
        if (r0 is { Distribution: { } distribution, Node: { } node })
        {
            group.Values["r0"] = r0 with { Distribution = MixingReader.AsFactor(reading, distribution, node) };
        }
    }

    /// <summary>A distribution under [groups] is one draw for all. One under [[group]] is that group's own.</summary>
    private static void KeepDistributions(Reading reading, string key)
    {
        Parameter parameter = ParameterNames.Find(key) ?? Parameter.TransmissionFactor;
        TomlNode? shared = reading.Root.Table("groups")[key];
        foreach (var users in reading.Groups.Where(group => group.Values.GetValueOrDefault(key)?.Distribution is not null)
            .GroupBy(group => group.Values[key].Node!))
        {
            if (users.Key == shared && users.Count() < reading.Groups.Count)
            {
                reading.Refuse(
                    shared,
                    $"groups.{key} is one draw for all groups, but \"{reading.Groups.Except(users).First().Name}\" has a value of its own.",
                    "Give each group its own distribution under [[group]], or use [draws].");
            }

            GroupDraft first = users.First();
            reading.AddUncertain(new ParameterKey(parameter, users.Key == shared ? null : first.Name), first.Values[key].Distribution, users.Key);
        }
    }
}
