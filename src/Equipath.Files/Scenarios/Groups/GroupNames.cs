using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Decides which rows of a table make which group.</summary>
internal static class GroupNames
{
    private static readonly string[] UsualColumns = ["name", "group", "group_name", "code"];

    /// <summary>The name of each distinct row.</summary>
    public static string[] OfRows(Reading reading, TomlNode settings, GroupColumns columns)
    {
        if (settings.Texts("names") is { } given)
        {
            reading.RefuseGiven(settings, ["name"], "cannot be given beside names");
            return given.Count == columns.Count
                ? [.. given]
                : throw reading.Stop(settings["names"]!, Invariant($"there are {given.Count} names for {columns.Count} rows."), "Give one for each row.");
        }

        List<string> sources = settings.Texts("name") is [_, ..] named ? named :
        [
            Array.Find(UsualColumns, columns.Has) ?? settings.Text("code") ?? throw new InputException(
                columns.First.HeaderPlace,
                "there is no column \"name\".",
                $"Under [groups], say which column names the groups with name = \"...\". {Spelling.Suggest("name", columns.Names)}"),
        ];
        List<string[]> texts = sources.ConvertAll(columns.Texts);
        string[] names = [.. Enumerable.Range(0, columns.Count).Select(row => string.Join(", ", texts.Select(text => text[row]).Where(text => text.Length > 0)))];
        FaultList.ThrowIfAny(Enumerable.Range(0, names.Length).Where(row => names[row].Length == 0).Select(row =>
            new Fault(columns.Place(row, sources[0]), "this row has no name.", "Name it, or leave it out with except.")));
        return names;
    }

    /// <summary>Each group's name and rows: in order of age for bands, and otherwise in the table's order.</summary>
    public static List<IGrouping<string, int>> Gather(Reading reading, TomlNode settings, GroupColumns columns, string[] names)
    {
        List<IGrouping<string, int>> byName = [.. Enumerable.Range(0, names.Length).GroupBy(row => names[row])];
        if (settings.Boolean("sum") != true)
        {
            FaultList.ThrowIfAny(byName.Where(rows => rows.Count() > 1).Select(rows => new Fault(
                columns.Place(rows.ElementAt(1)),
                $"the name \"{rows.Key}\" is also at {columns.Place(rows.First())}.",
                "Under [groups], tell them apart with name = [\"one column\", \"another\"], add them up with sum = true, "
                    + "or count repeats once with distinct = \"column\".")));
        }

        return settings.Good("ages") is { } ages ? GatherByAge(reading, ages, columns, names) : byName;
    }

    private static List<IGrouping<string, int>> GatherByAge(Reading reading, TomlNode ages, GroupColumns columns, string[] names)
    {
        double[] starts = [.. ages.Children.Select(age => age.Value)];
        if (starts.Length == 0 || !starts.All(double.IsInteger) || starts.Zip(starts.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw reading.Stop(ages, "groups.ages are not whole years in rising order.", "Write, for example, ages = [0, 20, 65].");
        }

        AgeBand[] bands = AgeBand.From(starts);
        int[] band = Array.ConvertAll(names, name => AgeBand.Parse(name) is { } age ? Array.FindIndex(bands, band => band.Contains(age)) : -1);
        FaultList.ThrowIfAny(Enumerable.Range(0, names.Length).Where(row => band[row] < 0)
            .Select(row => AgeBand.Parse(names[row]) is null
                ? new Fault(columns.Place(row), $"\"{names[row]}\" is not an age.", "Write 7, 0-4 or 75+, or leave the row out with except.")
                : new Fault(columns.Place(row), $"\"{names[row]}\" is not inside one band of groups.ages.", "Begin the bands where the table's begin."))
            .Concat(bands.Where((_, index) => !band.Contains(index) && !band.Contains(-1))
                .Select(empty => new Fault(reading.Place(ages), $"no row is in the band {empty}.", "Join it to its neighbour."))));
        return [.. Enumerable.Range(0, names.Length).OrderBy(row => band[row]).GroupBy(row => bands[band[row]].ToString())];
    }
}
