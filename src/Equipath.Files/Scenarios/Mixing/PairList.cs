namespace Equipath.Files;

/// <summary>Reads mixing as a list of its entries: the group that catches the disease, the source, and the rate.</summary>
internal static class PairList
{
    public static readonly string[] Columns = ["group", "source", "rate"];

    public static List<Contact> Read(Reading reading, TomlNode node)
    {
        (List<Contact> listed, Func<int, string> place) = node.Good("pairs") is { } pairs ? ReadInline(reading, pairs) : ReadFile(reading, node);
        var matcher = new LabelMatcher(reading, node);
        bool transpose = node.Boolean("transpose") == true;
        var seen = new HashSet<(GroupDraft, GroupDraft)>();
        var faults = new List<Fault>();
        var contacts = new List<Contact>();
        foreach ((int row, Contact entry) in listed.Index())
        {
            (GroupDraft? group, GroupDraft? source) = (matcher.Find(entry.Group, () => place(row)), matcher.Find(entry.Source, () => place(row)));
            if (group is null || source is null)
            {
                continue;
            }

            if (!seen.Add((group, source)))
            {
                faults.Add(new Fault(place(row), $"the rate to \"{group.Name}\" from \"{source.Name}\" is given twice.", "Give each pair once."));
            }
            else if (!Quantity.Rate.Allows(entry.Rate))
            {
                faults.Add(Quantity.Rate.Refuse(place(row), "the rate", entry.Rate));
            }

            contacts.Add(transpose ? new Contact(source.Name, group.Name, entry.Rate) : new Contact(group.Name, source.Name, entry.Rate));
        }

        FaultList.ThrowIfAny([.. matcher.Unmatched(), .. faults]);
        return contacts;
    }

    private static (List<Contact> Entries, Func<int, string> Place) ReadInline(Reading reading, TomlNode pairs)
    {
        FaultList.ThrowIfAny(pairs.Children
            .Where(pair => pair.Children is not [{ Kind: TomlKind.Text }, { Kind: TomlKind.Text }, { Kind: TomlKind.Number }])
            .Select(pair => new Fault(reading.Place(pair), "this is not two names and a rate.", "Write [\"group\", \"source\", 0.1].")));
        return (
            pairs.Children.ConvertAll(pair => new Contact(pair.Children[0].String, pair.Children[1].String, pair.Children[2].Value)),
            row => reading.Place(pairs.Children[row]));
    }

    private static (List<Contact> Entries, Func<int, string> Place) ReadFile(Reading reading, TomlNode node)
    {
        Table table = NamedTable.Open(reading, node, new TableOptions { Expected = Columns }, isSource: false);
        int[] columns = Array.ConvertAll(Columns, table.Column);
        double[] rates = table.RequiredNumbers(columns[2]);
        return ([.. table.Rows.Select((row, index) => new Contact(row[columns[0]], row[columns[1]], rates[index]))], table.Place);
    }
}
