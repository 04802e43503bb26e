using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Which rows of a table make which group.</summary>
internal sealed class RowGrouping
{
    private static readonly string[] UsualColumns = ["name", "group", "group_name", "code"];

    public RowGrouping(Reading reading, TomlNode settings)
    {
        Columns = new GroupColumns(reading, settings);
        Names = settings.Good("names") is { } names ? Listed(reading, settings, names) : FromColumns(settings);
        IEnumerable<IGrouping<string, int>> groups = All.GroupBy(row => Names[row]);
        if (settings.Boolean("sum") != true)
        {
            RefuseRepeats(groups);
        }

        groups = settings.Good("ages") is { } ages ? ByAge(reading, ages) : groups;
        Groups = [.. groups.Select(rows => (new GroupDraft(rows.Key, Columns.Place(rows.First())), rows.ToArray()))];
    }

    public GroupColumns Columns { get; }

    /// <summary>The name of each row.</summary>
    public string[] Names { get; }

    /// <summary>In order of age for bands, and otherwise in the table's order.</summary>
    public List<(GroupDraft Draft, int[] Rows)> Groups { get; }

    /// <summary>People in each row, once they are read. Without them, rows count equally.</summary>
    public double?[]? Populations { get; set; }

    public IEnumerable<int> All => Enumerable.Range(0, Columns.Count);

    /// <summary>The population-weighted mean of some rows, none of which is blank.</summary>
    public double Mean(double?[] values, int[] rows)
    {
        double people = rows.Sum(row => Populations?[row] ?? 1);
        return rows.Length == 1 || people == 0
            ? values[rows[0]]!.Value
            : rows.Sum(row => (Populations?[row] ?? 1) * values[row]!.Value) / people;
    }

    private string[] Listed(Reading reading, TomlNode settings, TomlNode names)
    {
        reading.RefuseGiven(settings, ["name"], "cannot be given beside names");
        if (names.Children.Count != Columns.Count)
        {
            string cause = Invariant($"there are {names.Children.Count} names for {Columns.Count} rows.");
            throw reading.Stop(names, cause, "Give one for each row.");
        }

        return [.. names.Children.Select(name => name.String)];
    }

    private string[] FromColumns(TomlNode settings)
    {
        List<string> sources = settings.Texts("name") is [_, ..] named ? named : [UsualColumn(settings)];
        List<string[]> texts = sources.ConvertAll(Columns.Texts);
        string[] names = [.. All.Select(row => string.Join(", ", texts.Select(text => text[row]).Where(text => text != "")))];
        FaultList.ThrowIfAny(All.Where(row => names[row] == "")
            .Select(row => new Fault(Columns.Place(row), "this row has no name.", "Name it, or leave it out with except.")));
        return names;
    }

    private string UsualColumn(TomlNode settings) =>
        Array.Find(UsualColumns, Columns.Has) ?? settings.Text("code") ?? throw new InputException(
            Columns.First.HeaderPlace,
            "there is no column \"name\".",
            "Under [groups], say which column names the groups with name = \"...\". " + Spelling.Suggest("name", Columns.Names));

    private void RefuseRepeats(IEnumerable<IGrouping<string, int>> byName) =>
        FaultList.ThrowIfAny(byName.Where(rows => rows.Count() > 1).Select(rows => new Fault(
            Columns.Place(rows.ElementAt(1)),
            $"the name \"{rows.Key}\" is also at {Columns.Place(rows.First())}.",
            "Under [groups], tell them apart with name = [\"one column\", \"another\"], add them up with sum = true, "
                + "or count repeats once with distinct = \"column\".")));

    private IEnumerable<IGrouping<string, int>> ByAge(Reading reading, TomlNode ages)
    {
        double[] starts = [.. ages.Children.Select(age => age.Value)];
        if (starts.Length == 0 || !starts.All(double.IsInteger) || !starts.SequenceEqual(starts.Distinct().Order()))
        {
            throw reading.Stop(ages, "groups.ages are not whole years in rising order.", "Write, say, ages = [0, 20, 65].");
        }

        AgeBand[] bands = AgeBand.From(starts);
        var bandOf = new AgeBand?[Names.Length];
        var faults = new FaultList();
        foreach ((int row, string name) in Names.Index())
        {
            if (AgeBand.Parse(name) is not { } age)
            {
                faults.Add(Columns.Place(row), $"\"{name}\" is not an age.", "Write 7, 0-4 or 75+, or leave it out with except.");
            }
            else if ((bandOf[row] = Array.Find(bands, band => band.Contains(age))) is null)
            {
                faults.Add(Columns.Place(row), $"\"{name}\" is not inside one band.", "Align groups.ages with the table.");
            }
        }

        faults.ThrowIfAny();
        FaultList.ThrowIfAny(bands.Except(bandOf)
            .Select(empty => new Fault(reading.Place(ages), $"no row is in the band {empty}.", "Join it to its neighbour.")));
        return All.OrderBy(row => bandOf[row]!.First).GroupBy(row => bandOf[row]!.ToString());
    }
}
