namespace Equipath.Files;

/// <summary>Opens the tables of a fit's groups, and joins each to the series by name or code.</summary>
internal sealed class GroupJoin(GroupOptions options, InputFiles files, SeriesRemarks remarks)
{
    /// <summary>Suggestions take time in proportion to the table, and only the first few are shown.</summary>
    private const int MostSuggestions = 25;

    private const int LatestYear = 2200;

    private readonly List<GroupRows> _joined = [];

    public IReadOnlyList<GroupRows> Tables => _joined;

    /// <summary>Joins every table, and leaves out each group that one of them lacks.</summary>
    public string[] Join(string[] groups, TableOptions format, LeftOutGroups leftOut)
    {
        format = format with { Expected = [.. options.Keys, .. new[] { options.Name, options.Population }.OfType<string>()] };
        (string Path, Table Table)[] tables = [.. options.Files.Distinct().Select(path => (path, Open(path, format, groups)))];
        foreach (string column in options.Filters.Select(filter => filter.Column).Concat(options.Keys))
        {
            if (tables.All(one => GroupRows.Find(one.Table, one.Path, column) is null))
            {
                throw new InputException(
                    tables[0].Table.HeaderPlace,
                    $"there is no column \"{column}\".",
                    Spelling.Suggest(column, tables.SelectMany(one => one.Table.Columns)));
            }
        }

        foreach ((string path, Table whole) in tables)
        {
            Table table = whole.Where(
            [
                .. from filter in options.Filters
                   let column = GroupRows.Find(whole, path, filter.Column)
                   where column is not null
                   select filter with { Column = whole.Columns[column.Value] },
            ]);
            GroupRows rows = JoinOne(table, path, groups) with { File = path };
            _joined.Add(rows);
            LeaveOut(rows, [.. groups.Where(group => !rows.ByGroup.ContainsKey(group))], leftOut);
            groups = Array.FindAll(groups, rows.ByGroup.ContainsKey);
        }

        return groups;
    }

    /// <summary>The rows of each group in one column, for the groups that it has.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="labels">What each group is called in it.</param>
    private static GroupRows By(Table table, int column, Dictionary<string, string> labels)
    {
        Dictionary<string, string> pairs = NameIndex.Pair(labels.Values, table.Texts(column));
        ILookup<string, int> rows = Enumerable.Range(0, table.Rows.Count).ToLookup(row => table.Rows[row][column]);
        return new GroupRows(
            table,
            labels.Where(label => pairs.ContainsKey(label.Value))
                .ToDictionary(label => label.Key, label => rows[pairs[label.Value]].ToArray()),
            column);
    }

    private static void LeaveOut(GroupRows rows, string[] missing, LeftOutGroups leftOut)
    {
        HashSet<int> used = [.. rows.ByGroup.Values.SelectMany(own => own)];
        string[] unused = [.. rows.Table.Texts(rows.Key ?? 0).Where((_, row) => !used.Contains(row)).Distinct()];
        foreach ((int index, string group) in missing.OrderByDescending(leftOut.Count).Index())
        {
            string[] nearest = index < MostSuggestions ? Spelling.Nearest(group, unused) : [];
            string cure =
                nearest.Length > 0 ? $"The table has {Spelling.List(nearest)}: join by a code, or make the names agree." : "";
            leftOut.Add(group, $"is not in {rows.Table.File}", cure);
        }
    }

    /// <summary>A table has no header if its first row has a number that is no age or year, or a number and a group.</summary>
    private Table Open(string path, TableOptions format, string[] groups)
    {
        Table bare;
        try
        {
            bare = files.Table(path, format with { HasHeader = false });
        }
        catch (InputException)
        {
            // Only the header can show where this table starts. If there is another fault, it is found again.
            return files.Table(path, format);
        }

        TableRow first = bare.Rows[0];
        GroupRows best = bare.AllColumns.Select(column => By(bare, column, groups.ToDictionary(group => group)))
            .MaxBy(rows => rows.ByGroup.Count)!;
        double[] numbers = [.. first.Cells.Select(NumberText.ParseEither).OfType<double>()];
        bool isData = numbers.Any(number => !double.IsInteger(number) || number > LatestYear)
            || (numbers.Length > 0 && best.ByGroup.Values.Any(rows => rows.Contains(0)));
        if (isData && !format.Expected.Any(name => !NumberText.IsNumber(name) && first.Cells.Contains(name)))
        {
            remarks.Note($"{bare.File} has no header, so its columns are named 1, 2 and so on.");
            return bare;
        }

        return files.Table(path, format);
    }

    private GroupRows JoinOne(Table table, string path, string[] groups)
    {
        if (groups is [SeriesLayout.OnlyGroup] && table.Rows.Count == 1)
        {
            return new GroupRows(table, new Dictionary<string, int[]> { [groups[0]] = [0] });
        }

        int? key = options.Keys.Select(name => GroupRows.Find(table, path, name)).FirstOrDefault(column => column is not null);
        int[] columns = key is { } asked ? [asked] : [.. table.AllColumns];
        GroupRows[] joins = [.. columns.Select(column => By(table, column, groups.ToDictionary(group => group)))];
        if (joins.All(join => join.ByGroup.Count == 0))
        {
            joins = [.. ThroughEarlierTables(table, columns, groups)];
        }

        GroupRows? best = joins.MaxBy(join => join.ByGroup.Count);
        if (best is not { ByGroup.Count: > 0, Key: { } chosen })
        {
            throw new InputException(
                table.HeaderPlace,
                $"{(key is null ? "no column holds any" : $"column \"{table.Columns[key.Value]}\" holds none")} of the series' "
                    + $"groups: {Spelling.List(groups)}.",
                $"Give {Field.Name(nameof(SeriesOptions.Group))} a column of the series whose names or codes this table has too. "
                    + "For a column for each group, put ? or * where the name stands, as in '??_CASES'.");
        }

        if (Array.Find(joins, join => join.ByGroup.Count == best.ByGroup.Count && Disagree(join, best)) is { Key: { } rival })
        {
            throw new InputException(
                table.HeaderPlace,
                $"columns {Spelling.List(table.NamesOf([chosen, rival]))} both hold the series' groups, but in different rows.",
                $"Give {Choices.Of(table.NamesOf([chosen, rival]), name => Field.Set("Groups.Keys", name))}.");
        }

        remarks.Note($"{table.File}: joined by \"{table.Columns[chosen]}\".");
        return best;
    }

    /// <summary>
    /// A column that holds more than the group's own rows, as a state's name does beside a county's, is no rival.
    /// </summary>
    private static bool Disagree(GroupRows one, GroupRows other) =>
        one.ByGroup.Any(group => other.ByGroup.TryGetValue(group.Key, out int[]? rows) && !rows.Intersect(group.Value).Any());

    /// <summary>Joins by a code that the series lacks, but that an earlier table has in a column of the same name.</summary>
    private IEnumerable<GroupRows> ThroughEarlierTables(Table table, int[] columns, string[] groups) =>
        from earlier in _joined
        from column in columns
        let shared = earlier.Table.Find(table.Columns[column])
        where shared is not null
        let codes = groups.ToDictionary(name => name, name => earlier.Table.Rows[earlier.ByGroup[name][0]][shared.Value])
        select By(table, column, codes);
}
