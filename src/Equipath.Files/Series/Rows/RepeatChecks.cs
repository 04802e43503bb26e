using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Deals with rows of one group and date that nothing tells apart, when the user has not said what they are.</summary>
internal static class RepeatChecks
{
    /// <summary>
    /// Lists the odd repeat, of which the last counts, and refuses more than that: they could as well be parts.
    /// </summary>
    public static void Run(SeriesLayout layout, RowParts parts, List<SeriesCell> cells, SeriesRemarks remarks)
    {
        Table table = layout.Table;
        Lazy<int[]> ids = new(() => [.. parts.RowIds]);
        bool allOnes = cells.TrueForAll(cell => cell.Value == new CountRange(1));
        bool DifferInId(SeriesCell[] same) =>
            ids.Value.Any(id => same.Any(cell => table.Rows[cell.Row][id] != table.Rows[same[0].Row][id]));
        foreach (IGrouping<string, SeriesCell> group in cells.GroupBy(cell => cell.Group))
        {
            SeriesCell[][] figures = [.. group.GroupBy(cell => (cell.Date, parts.Of(cell)), (_, same) => same.ToArray())];
            SeriesCell[][] repeats =
            [
                .. figures.Where(same => same.Length > 1)
                    .SelectMany(same => same.GroupBy(cell => cell.Time, (_, time) => time.ToArray()))
                    .Where(same => same.Length > 1),
            ];
            SeriesCell[][] differing = Array.FindAll(repeats, same => allOnes || Differ(same));
            bool isHabit =
                2 * differing.Length > figures.Length || (differing.Length > 1 && 10 * differing.Length > figures.Length);
            if ((isHabit ? differing[0] : Array.Find(repeats, DifferInId)) is { } example)
            {
                throw new InputException(
                    table.Place(example[1].Row),
                    $"{Describe(table, example)}, and no column says what they are.",
                    $"If they are parts, give {Choices.Sum}; if revisions, {Choices.Last}; "
                        + $"if different groups, {Field.Name(nameof(SeriesOptions.Group))} and their column; "
                        + $"if each is one case, {Choices.Kind(SeriesKind.Cases)}.");
            }

            Array.ForEach(repeats, same => remarks.List("repeated rows", Repeat(layout, same)));
            CheckTimesOfDay(layout, figures, remarks);
        }
    }

    /// <summary>Some cells of one group and date, as the evidence in a refusal.</summary>
    public static string Describe(Table table, SeriesCell[] same)
    {
        const int MostShown = 4;
        IEnumerable<string> figures = same.Take(MostShown)
            .Select(cell => Invariant($"{table.Rows[cell.Row][cell.Column]} (line {table.Rows[cell.Row].Line})"));
        return Invariant($"\"{same[0].Group}\" has {same.Length:N0} figures for {same[0].Date.Last:O}: ")
            + string.Join(", ", figures) + (same.Length > MostShown ? " and more" : "");
    }

    private static bool Differ(SeriesCell[] same) => same.Select(cell => cell.Value).OfType<CountRange>().Distinct().Count() > 1;

    private static string Repeat(SeriesLayout layout, SeriesCell[] same)
    {
        string date = layout.DatesAreColumns ? "" : Invariant($" on {same[0].Date.Last:O}");
        int first = layout.Table.Rows[same[0].Row].Line;
        string repeat =
            Invariant($"{layout.Table.Place(same[^1].Row)}: this row repeats line {first} for \"{same[0].Group}\"{date}");
        return Differ(same)
            ? $"{repeat} with another figure. The last counts; {Choices.Sum} adds them up."
            : $"{repeat}, and counts once.";
    }

    /// <summary>New counts for several times of most days are parts of the day. On a few days, they may be corrections.</summary>
    private static void CheckTimesOfDay(SeriesLayout layout, SeriesCell[][] figures, SeriesRemarks remarks)
    {
        SeriesCell[][] timed = Array.FindAll(figures, same => same.Any(cell => cell.Time != same[0].Time));
        if (layout.Options.IsStock || timed.Length == 0)
        {
            return;
        }

        if (2 * timed.Length <= figures.Length || layout.Options.RateBase is not null)
        {
            throw new InputException(
                layout.Table.Place(timed[0][1].Row),
                $"{Describe(layout.Table, timed[0])}, at different times of day.",
                $"If the later ones replace the earlier, give {Choices.Last}. If they are further cases, give {Choices.Sum}.");
        }

        remarks.Note($"Counts at different times of one day are added up. To keep the latest, give {Choices.Last}.");
    }
}
