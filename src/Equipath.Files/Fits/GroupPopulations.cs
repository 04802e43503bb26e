namespace Equipath.Files;

/// <summary>Adds up the populations in a group's several rows, unless something says that they are not its parts.</summary>
internal static class GroupPopulations
{
    /// <summary>A figure that all the rows share, or all the rows of one place, is that of the whole and counts once.</summary>
    public static double? Of(GroupLookup people, string group, SeriesRemarks remarks)
    {
        Table table = people.Source.Table;
        int[] rows = people.Source.Rows(group);
        var figures = RowClasses.By(rows.Select(row => people.Numbers[row] ?? double.NaN));
        if (figures.Count <= 1)
        {
            if (rows.Length > 1 && people.Source.File is not null)
            {
                remarks.Note($"{table.File}: a population that is the same in all of a group's rows counts once.");
            }

            return rows.Length > 0 ? people.Numbers[rows[0]] : null;
        }

        RowClasses places = table.AllColumns.Where(column => SeriesColumns.IsPlace(table, column))
            .Select(column => RowClasses.By(rows.Select(row => table.Rows[row][column])))
            .Where(classes => classes.Determines(figures)).MaxBy(classes => classes.Count) ?? RowClasses.By(rows);
        remarks.Note($"{table.File}: the populations in a group's several rows are added up.");
        return rows.Zip(places.OfRow).DistinctBy(row => row.Second)
            .Aggregate((double?)0, (sum, row) => sum + people.Numbers[row.First]);
    }

    /// <summary>Refuses a table of groups whose rows for a group are years, or hold a total or ages that overlap.</summary>
    public static void Check(GroupLookup people)
    {
        Table table = people.Source.Table;
        int[][] several = people.Source.File is null ? [] :
        [
            .. people.Source.ByGroup.Keys.Select(people.Source.Rows)
                .Where(rows => rows.Any(row => people.Numbers[row] != people.Numbers[rows[0]])),
        ];
        if (people.Source.File is not null)
        {
            table.RefuseMergedCounts(people.Column);
        }

        bool byAge = false;
        foreach (int column in table.AllColumns.Where(column => several.Length > 0 && column != people.Column))
        {
            bool isTime = ColumnNames.Year().IsMatch(table.Columns[column]) || SeriesColumns.MayHoldVersions(table, column);
            foreach (int[] rows in several)
            {
                string[] labels = [.. rows.Select(row => table.Rows[row][column]).Distinct()];
                byAge |= labels.Length == rows.Length && labels.All(label => AgeBand.Parse(label) is not null)
                    && !labels.All(NumberText.IsNumber);
                if (labels.Length > 1 && Objection(labels, isTime) is var (label, cause, keep))
                {
                    throw Refusal(table, Array.Find(rows, row => table.Rows[row][column] == label), column, cause, keep);
                }
            }
        }

        RefuseTotals(people, byAge ? [] : several);
    }

    private static (string Label, string Cause, bool Keep)? Objection(string[] labels, bool isTime) =>
        isTime ? (labels.Max(StringComparer.Ordinal)!, $"a group has populations for {Spelling.List(labels)}", true)
        : Array.Find(labels, Names.IsEveryone) is { } total ? (total, $"\"{total}\" looks like a total", true)
        : AgeBand.FindMisfit(labels) is (var younger, var older, true)
            ? (AgeBand.Surplus(younger, older), $"the ages \"{younger}\" and \"{older}\" overlap", false)
        : null;

    /// <summary>One row can be the sum of others by chance, so most groups must have such a row.</summary>
    private static void RefuseTotals(GroupLookup people, int[][] several)
    {
        Table table = people.Source.Table;
        (int[] Rows, TotalRows.Total Total)[] found =
        [
            .. several.SelectMany(rows =>
                TotalRows.Find(Array.ConvertAll(rows, row => people.Numbers[row] ?? 0)).Take(1).Select(total => (rows, total))),
        ];
        if (2 * found.Length > several.Count(rows => rows.Length > 2) && found is not [{ Total.MayBeChance: true }])
        {
            (int[] rows, TotalRows.Total total) = found[0];
            TableRow own = table.Rows[rows[total.Row]];
            int column = table.AllColumns.OrderBy(at => at == people.Column)
                .First(at => at == people.Column || total.Parts.All(part => table.Rows[rows[part]][at] != own[at]));
            throw Refusal(
                table, rows[total.Row], column, "this row has as many people as the group's others together", keep: false);
        }
    }

    private static InputException Refusal(Table table, int row, int column, string cause, bool keep) => new(
        table.Place(row, column),
        $"{cause}, and adding up the rows would count people twice.",
        $"Give {Field.Set("Groups.Filters", RowFilter.Text(table.Columns[column], table.Rows[row][column], exclude: !keep))}.");
}
