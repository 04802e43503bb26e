using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Finds how many people are behind each label of a matrix that is to be summed.</summary>
internal static class LabelPopulations
{
    private const string Cure = "Give mixing.populations: a number for each row of the matrix, or a file with them.";

    public static double[] Read(Reading reading, TomlNode node, LabelledMatrix matrix, GroupDraft?[] owners)
    {
        TomlNode? given = node.Good("populations");
        if (given is { Kind: TomlKind.List })
        {
            return InOrder(reading, given, matrix, [.. given.Children.Select(item => item.Value)]);
        }

        if (given is null)
        {
            List<GroupPart> parts = [.. reading.Groups.SelectMany(group => group.Parts)];
            double[] people = Match(reading, node, matrix, owners, parts, out List<GroupPart> unclaimed);
            return unclaimed.Count == 0 ? people : throw reading.Stop(
                node, $"no label of the matrix covers {Spelling.List(unclaimed.ConvertAll(part => part.Name))} of the table of groups.", "Check its labels.");
        }

        Table table = NamedTable.Open(reading, given, [given.Text("name") ?? "name", given.Text("population") ?? "population"]).WithoutTotals();
        int column = NamedTable.Column(table, given, "population");
        double[] values = table.RequiredNumbers(column);
        FaultList.ThrowIfAny(values.Index().Where(value => !Quantity.Amount.Allows(value.Item))
            .Select(value => Quantity.Amount.Refuse(table.Place(value.Index, column), "the population", value.Item)));
        if (given.Boolean("header") == false && given["name"] is null)
        {
            return InOrder(reading, given, matrix, values);
        }

        string[] names = table.Texts(NamedTable.Column(table, given, "name", "group_name", "group", "age"));
        return Match(reading, given, matrix, owners, [.. names.Select((name, row) => new GroupPart(row, name, null, values[row]))], out _);
    }

    private static double[] InOrder(Reading reading, TomlNode node, LabelledMatrix matrix, double[] people) =>
        people.Length == matrix.Labels.Length && !people.Contains(0) ? people : throw reading.Stop(
            node, Invariant($"there are {people.Count(count => count > 0)} populations above 0 for {matrix.Labels.Length} rows of the matrix."), Cure);

    /// <summary>A row counts for the label with its name or code, or else for the band of ages that it lies in.</summary>
    private static double[] Match(
        Reading reading, TomlNode node, LabelledMatrix matrix, GroupDraft?[] owners, List<GroupPart> parts, out List<GroupPart> unclaimed)
    {
        var labels = new NameIndex<string>(matrix.Labels.Select(label => ((string?)label, label)));
        AgeBand?[] bands = Array.ConvertAll(matrix.Labels, AgeBand.Parse);
        double[] people = new double[bands.Length];
        unclaimed = [];
        foreach (GroupPart part in parts)
        {
            int row = (labels.Find(part.Code ?? "") ?? labels.Find(part.Name)) is { } label ? Array.IndexOf(matrix.Labels, label)
                : AgeBand.Parse(part.Name) is { } age ? Array.FindIndex(bands, band => band is not null && Holds(band, age))
                : -1;
            if (row < 0)
            {
                unclaimed.Add(part);
            }
            else
            {
                people[row] += part.Population;
            }
        }

        string[] empty = [.. matrix.Labels.Where((_, row) => owners[row] is not null && people[row] == 0)];
        return empty.Length == 0 ? people : throw reading.Stop(node, $"summing the matrix needs the population of {Spelling.List(empty)}.", Cure);
    }

    /// <summary>Published matrices often label their last, open band by its first year alone.</summary>
    private static bool Holds(AgeBand label, AgeBand age) =>
        label.Contains(age) || (label.First == label.Last && label.First == age.First && double.IsInfinity(age.Last));
}
