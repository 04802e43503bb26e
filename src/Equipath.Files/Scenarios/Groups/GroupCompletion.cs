namespace Equipath.Files;

/// <summary>Turns drafts into groups, once the joint draws have filled in what they can.</summary>
internal static class GroupCompletion
{
    public static List<Group> Complete(ReadContext reading)
    {
        CourseValues.KeepOnePair(reading);
        foreach (GroupField field in reading.GroupFields)
        {
            bool Lacks(GroupDraft group) =>
                !group.Values.ContainsKey(field.Name) && !CourseValues.IsOfOtherPair(field.Name, group, reading.Format);
            if (field.IsRequired && reading.Groups.FindAll(Lacks) is [_, ..] lacking)
            {
                RefuseMissing(reading, field, lacking);
            }
        }

        var faults = new FaultList();
        foreach (GroupDraft group in reading.Groups)
        {
            if (group.Values.Remove("r0", out GroupValue? r0))
            {
                ConvertR0(reading, group, r0, faults);
            }
        }

        reading.Faults.AddRange(faults.Shown);
        foreach (GroupField field in reading.GroupFields)
        {
            if (reading.Groups.FindAll(group => group.IsUncertain(field.Name)) is [_, ..] some)
            {
                KeepDistributions(reading, field.Name, some);
            }
        }

        return reading.Groups.ConvertAll(group => group.ToGroup());
    }

    private static void RefuseMissing(ReadContext reading, GroupField field, List<GroupDraft> lacking)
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
                group.Place,
                $"group \"{group.Name}\": {field.Name} is missing.",
                $"Give {field.Range.Wording}, here or under [groups]."))));
        }

        lacking.ForEach(group => group.Spoil(field.Name));
    }

    private static void ConvertR0(ReadContext reading, GroupDraft group, GroupValue r0, FaultList faults)
    {
        double leaving = group.ToGroup().RemovalRate;
        group.GivesR0 = true;
        if (group.Values.TryGetValue("transmission", out GroupValue? given))
        {
            faults.Add(r0.Place, $"r0 is given together with transmission ({given.Place}).", "Keep one of them.");
            return;
        }

        if (leaving == 0)
        {
            faults.Add(r0.Place, "r0 is given for cases that never end.", "Give a recovery above 0.");
        }

        group.Values["transmission"] = new GroupValue(r0.Number * leaving, r0.Place);
        if (r0 is { Distribution: { } distribution, Node: { } node })
        {
            group.Values["r0"] = r0 with { Distribution = reading.AsFactor(distribution, node) };
        }
    }

    /// <summary>A distribution under [groups] is one draw for all. One under [[group]] is that group's own.</summary>
    private static void KeepDistributions(ReadContext reading, string key, List<GroupDraft> uncertain)
    {
        Parameter parameter = key == "r0" ? Parameter.TransmissionFactor : ParameterNames.Find(key)!.Value;
        TomlNode? shared = reading.Root.Table("groups")[key];
        foreach (IGrouping<GroupValue, GroupDraft> users in uncertain.GroupBy(group => group.Values[key]))
        {
            bool isShared = users.Key.Node == shared;
            if (isShared && reading.Groups.Except(users).FirstOrDefault() is { } other)
            {
                reading.Refuse(
                    shared!,
                    $"groups.{key} is one draw for all groups, but \"{other.Name}\" has a value of its own.",
                    "Give each group its own distribution under [[group]], or use [draws].");
            }

            reading.AddUncertain(new(parameter, isShared ? null : users.First().Name), users.Key.Distribution, users.Key.Node!);
        }
    }
}
