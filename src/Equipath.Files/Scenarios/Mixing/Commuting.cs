using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads a list of commuters by origin and destination.</summary>
internal static class Commuting
{
    /// <summary>Eight hours of a day.</summary>
    private const double UsualTimeAway = 1.0 / 3;

    private static readonly string[] ColumnKeys = ["origin", "destination", "commuters"];

    public static List<Contact> Read(Reading reading, TomlNode node)
    {
        List<GroupDraft> groups = reading.Groups;
        Dictionary<(int Home, int Work), double> flows = ReadFlows(reading, node);
        double[] people = [.. groups.Select(group => group.Number("population")!.Value)];
        CheckFlows(reading, reading.Place(node["file"]!), flows, people);
        double timeAway = node.Number("time_away") ?? UsualTimeAway;
        reading.Notes.Add(
            Invariant($"Mixing comes from {flows.Values.Sum():N0} commuters on {flows.Count:N0} routes in {node.Text("file")}, ")
            + Invariant($"who make {timeAway:0%} of their contacts away."));

        bool isScaled = node["r0"] is not null || node["transmission"] is not null;
        double[] local = [.. groups.Select(group => isScaled ? 1 : group.Number("transmission")!.Value)];
        var contacts = new List<Contact>();
        foreach (((int group, int source), double rate) in CommuterMixing.Of(people, local, flows, timeAway))
        {
            // NaN comes from a fault in a group, which is reported there.
            contacts.Add(new Contact(groups[group].Name, groups[source].Name, rate > 0 ? rate : 0));
        }

        return contacts;
    }

    private static Dictionary<(int Home, int Work), double> ReadFlows(Reading reading, TomlNode node)
    {
        Table table = NamedTable.Open(reading, node, ColumnKeys.Select(key => node.Text(key) ?? key)).WithoutTotals();
        string[] origins = table.Texts(NamedTable.Column(table, node, "origin", "ori", "from", "home"));
        string[] destinations = table.Texts(NamedTable.Column(table, node, "destination", "dest", "to", "work"));
        int column = NamedTable.Column(table, node, "commuters", "amount", "count", "flow", "people");
        Dictionary<GroupDraft, int> index = reading.Groups.Index().ToDictionary(group => group.Item, group => group.Index);
        var matcher = new LabelMatcher(reading, node);
        var routes = new HashSet<(string, string)>();
        var faults = new FaultList();
        var flows = new Dictionary<(int Home, int Work), double>();
        foreach ((int row, double count) in table.RequiredNumbers(column).Index())
        {
            string place = table.Place(row);
            (GroupDraft? home, GroupDraft? work) = (matcher.Find(origins[row], place), matcher.Find(destinations[row], place));
            if (!Quantity.Amount.Allows(count))
            {
                faults.Add(Quantity.Amount.Refuse(table.Place(row, column), "the number of commuters", count));
            }
            else if (!routes.Add((origins[row], destinations[row])) && node.Boolean("sum") != true)
            {
                faults.Add(
                    place,
                    $"the route from \"{origins[row]}\" to \"{destinations[row]}\" is listed again.",
                    "Under [mixing], add such rows up with sum = true, or choose between them with where.");
            }
            else if (home is not null && work is not null && home != work && count > 0)
            {
                flows[(index[home], index[work])] = flows.GetValueOrDefault((index[home], index[work])) + count;
            }
        }

        matcher.ThrowIfAny(faults);
        return flows;
    }

    private static void CheckFlows(Reading reading, string place, Dictionary<(int Home, int Work), double> flows, double[] people)
    {
        var faults = new FaultList();
        foreach ((int home, double leaving) in flows.AggregateBy(flow => flow.Key.Home, 0.0, (sum, flow) => sum + flow.Value))
        {
            string name = reading.Groups[home].Name;
            if (leaving > people[home])
            {
                faults.Add(
                    place,
                    Invariant($"{leaving:N0} people commute from \"{name}\", but {people[home]:N0} live there."),
                    "Give commuters a day, and check which column is the origin.");
            }
        }

        faults.ThrowIfAny();
        HashSet<int> linked = [.. flows.Keys.Select(route => route.Home), .. flows.Keys.Select(route => route.Work)];
        string[] alone = [.. reading.Groups.Where((_, group) => !linked.Contains(group)).Select(group => group.Name)];
        if (alone.Length > 0)
        {
            reading.Warnings.Add(new Fault(place, $"nobody commutes to or from {Spelling.List(alone)}.", "Check the codes."));
        }
    }
}
