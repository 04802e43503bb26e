using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads a list of commuters by origin and destination.</summary>
internal static class Commuting
{
    /// <summary>Eight hours of a day.</summary>
    private const double UsualTimeAway = 1.0 / 3;

    public static List<Contact> Read(Reading reading, TomlNode node)
    {
        List<GroupDraft> groups = reading.Groups;
        Dictionary<(int Home, int Work), double> flows = ReadFlows(reading, node);
        double[] people = [.. groups.Select(group => group.Number("population")!.Value)];
        ILookup<int, double> leaving = flows.ToLookup(flow => flow.Key.Home, flow => flow.Value);
        FaultList.ThrowIfAny(leaving.Where(home => home.Sum() > people[home.Key]).Select(home => new Fault(
            reading.Place(node["file"]!),
            Invariant($"{home.Sum():N0} people commute from \"{groups[home.Key].Name}\", but {people[home.Key]:N0} live there."),
            "Give commuters a day, and check which column is the origin.")));
        if (groups.Count > 1 && Enumerable.Range(0, groups.Count).Except(flows.Keys.SelectMany(pair => new[] { pair.Home, pair.Work }))
            .Select(group => groups[group].Name).ToList() is [_, ..] alone)
        {
            reading.Warnings.Add(new Fault(
                reading.Place(node["file"]!), $"nobody commutes to or from {Spelling.List(alone)}.", "If somebody should, check the codes."));
        }

        double timeAway = node.Number("time_away") ?? UsualTimeAway;
        reading.Notes.Add(Invariant(
            $"Mixing comes from {flows.Values.Sum():N0} commuters on {flows.Count:N0} routes in {node.Text("file")}, who make {timeAway:0%} of their contacts away."));
        bool scaled = node["r0"] is not null || node["transmission"] is not null;
        double[] local = [.. groups.Select(group => scaled ? 1 : group.Number("transmission")!.Value)];
        return [.. CommuterMixing.Of(people, local, flows, timeAway)
            .Select(entry => new Contact(groups[entry.Key.Group].Name, groups[entry.Key.Source].Name, entry.Value > 0 ? entry.Value : 0))];
    }

    private static Dictionary<(int Home, int Work), double> ReadFlows(Reading reading, TomlNode node)
    {
        Table table = NamedTable.Open(
            reading, node, [node.Text("origin") ?? "origin", node.Text("destination") ?? "destination", node.Text("commuters") ?? "commuters"]).WithoutTotals();
        string[] origins = table.Texts(NamedTable.Column(table, node, "origin", "ori", "from", "home"));
        string[] destinations = table.Texts(NamedTable.Column(table, node, "destination", "dest", "to", "work"));
        int column = NamedTable.Column(table, node, "commuters", "amount", "count", "flow", "people");
        double[] counts = table.RequiredNumbers(column);
        Dictionary<GroupDraft, int> index = reading.Groups.Index().ToDictionary(group => group.Item, group => group.Index);
        var matcher = new LabelMatcher(reading, node);
        var routes = new HashSet<(string, string)>();
        var faults = new List<Fault>();
        var flows = new Dictionary<(int Home, int Work), double>();
        foreach ((int row, double count) in counts.Index())
        {
            (GroupDraft? home, GroupDraft? work) = (matcher.Find(origins[row], () => table.Place(row)), matcher.Find(destinations[row], () => table.Place(row)));
            if (!Quantity.Amount.Allows(count))
            {
                faults.Add(Quantity.Amount.Refuse(table.Place(row, column), "the number of commuters", count));
            }
            else if (!routes.Add((origins[row], destinations[row])) && node.Boolean("sum") != true)
            {
                faults.Add(new Fault(
                    table.Place(row),
                    $"the route from \"{origins[row]}\" to \"{destinations[row]}\" is listed again.",
                    "Under [mixing], add such rows up with sum = true, or choose between them with where."));
            }
            else if (home is not null && work is not null && home != work && count > 0)
            {
                flows[(index[home], index[work])] = flows.GetValueOrDefault((index[home], index[work])) + count;
            }
        }

        FaultList.ThrowIfAny([.. matcher.Unmatched(), .. faults]);
        return flows;
    }
}
