namespace Equipath.Files;

/// <summary>Turns drafts into groups, once the joint draws have filled in what they can.</summary>
internal static class GroupCompletion
{
    public static List<Group> Complete(ReadContext context)
    {
        CourseValues.KeepOnePair(context);
        foreach (GroupField field in context.GroupFields)
        {
            bool Lacks(GroupDraft group) =>
                !group.Values.ContainsKey(field.Name) && !CourseValues.IsOfOtherPair(field.Name, group, context.Format);
            if (field.IsRequired && context.Groups.FindAll(Lacks) is [_, ..] lacking)
            {
                RefuseMissing(context, field, lacking);
            }
        }

        var faults = new FaultList();
        foreach (GroupDraft group in context.Groups)
        {
            if (group.Values.Remove("r0", out GroupValue? r0))
            {
                ConvertR0(context, group, r0, faults);
            }
        }

        context.Faults.AddRange(faults.Shown);
        foreach (GroupField field in context.GroupFields)
        {
            if (context.Groups.FindAll(group => group.IsUncertain(field.Name)) is [_, ..] some)
            {
                KeepDistributions(context, field.Name, some);
            }
        }

        return context.Groups.ConvertAll(group => group.ToGroup());
    }

    private static void RefuseMissing(ReadContext context, GroupField field, List<GroupDraft> lacking)
    {
        if (lacking.Count == context.Groups.Count && context.Root.Table("groups")["file"] is { } file)
        {
            context.Refuse(
                file,
                $"the groups have no {field.Name}: the table has no values in a column of that name.",
                $"Under [groups], name its column with {field.Name} = \"...\", or give one number for all.");
        }
        else
        {
            context.Faults.AddRange(FaultList.Shorten(lacking.Select(group => new Fault(
                group.Place,
                $"group \"{group.Name}\": {field.Name} is missing.",
                $"Give {field.Range.Wording}, here or under [groups]."))));
        }

        lacking.ForEach(group => group.Spoil(field.Name));
    }

    private static void ConvertR0(ReadContext context, GroupDraft group, GroupValue r0, FaultList faults)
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
            group.Values["r0"] = r0 with { Distribution = context.AsFactor(distribution, node) };
        }
    }

    /// <summary>A distribution under [groups] is one draw for all. One under [[group]] is that group's own.</summary>
    private static void KeepDistributions(ReadContext context, string key, List<GroupDraft> uncertain)
    {
        Parameter parameter = key == "r0" ? Parameter.TransmissionFactor : ParameterNames.Find(key)!.Value;
        TomlNode? shared = context.Root.Table("groups")[key];
        foreach (IGrouping<GroupValue, GroupDraft> users in uncertain.GroupBy(group => group.Values[key]))
        {
            bool isShared = users.Key.Node == shared;
            if (isShared && context.Groups.Except(users).FirstOrDefault() is { } other)
            {
                context.Refuse(
                    shared!,
                    $"groups.{key} is one draw for all groups, but \"{other.Name}\" has a value of its own.",
                    "Give each group its own distribution under [[group]], or use [draws].");
            }

            context.AddUncertain(new(parameter, isShared ? null : users.First().Name), users.Key.Distribution, users.Key.Node!);
        }
    }
}
