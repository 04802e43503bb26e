namespace Equipath.Files;

/// <summary>Reads mixing as a list of its entries: the group that catches the disease, the source, and the rate.</summary>
internal static class PairList
{
    public static readonly string[] Columns = ["group", "source", "rate"];

    public static List<Contact> Read(ReadContext context, TomlNode node)
    {
        var matcher = new LabelMatcher(context, node);
        bool transpose = node.Boolean("transpose") == true;
        var seen = new HashSet<(GroupDraft, GroupDraft)>();
        var faults = new FaultList();
        var contacts = new List<Contact>();
        foreach ((Contact entry, string place) in node["pairs"] is { } pairs ? Inline(context, pairs) : FromFile(context, node))
        {
            if ((matcher.Find(entry.Group, place), matcher.Find(entry.Source, place)) is not ({ } group, { } source))
            {
                continue;
            }

            if (!seen.Add((group, source)))
            {
                faults.Add(place, $"the rate to \"{group.Name}\" from \"{source.Name}\" is given twice.", "Give each pair once.");
            }
            else if (!Quantity.Rate.Allows(entry.Rate))
            {
                faults.Add(Quantity.Rate.Refuse(place, "the rate", entry.Rate));
            }

            contacts.Add(transpose ? new(source.Name, group.Name, entry.Rate) : new(group.Name, source.Name, entry.Rate));
        }

        matcher.ThrowIfAny(faults);
        return contacts;
    }

    private static IEnumerable<(Contact Entry, string Place)> Inline(ReadContext context, TomlNode pairs) =>
        pairs.Children.Select(pair =>
            pair.Children is [{ Kind: TomlKind.Text } group, { Kind: TomlKind.Text } source, { Kind: TomlKind.Number } rate]
                ? (new Contact(group.String, source.String, rate.Value), context.Place(pair))
                : throw context.Stop(pair, "this is not two names and a rate.", "Write [\"group\", \"source\", 0.1]."));

    private static IEnumerable<(Contact Entry, string Place)> FromFile(ReadContext context, TomlNode node)
    {
        Table table = NamedTable.Open(context, node, new TableOptions { Expected = Columns }, isSource: false);
        int[] columns = Array.ConvertAll(Columns, table.Column);
        double[] rates = table.RequiredNumbers(columns[2]);
        return table.Rows.Select((row, at) => (new Contact(row[columns[0]], row[columns[1]], rates[at]), table.Place(at)));
    }
}
