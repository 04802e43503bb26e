using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Refuses to add up rows of one group and date if their labels or their figures say that they are not parts.</summary>
internal sealed class PartChecks(SeriesLayout layout, List<SeriesCell> cells, SeriesRemarks remarks)
{
    /// <summary>Evidence, in bits, that is enough when most groups show the same.</summary>
    private const double EnoughInMost = 4;

    /// <summary>The evidence that one group needs on its own, beyond what trying so many groups is worth.</summary>
    private const double EnoughInOne = 8;

    private Table Table => layout.Table;

    private static string OrSum => $"If they are parts after all, give {Choices.Sum}.";

    public void Run(IReadOnlyList<int> partColumns)
    {
        // With a column for each date, one cell of each row shows all its labels.
        SeriesCell[][] slots =
            [.. cells.DistinctBy(cell => cell.Row).GroupBy(cell => (cell.Group, cell.Date), (_, same) => same.ToArray())];
        foreach (int column in partColumns)
        {
            SeriesCell[][] mixed = Array.FindAll(slots, same => same.Any(cell => Label(cell, column) != Label(same[0], column)));
            string[] labels = [.. mixed.SelectMany(same => same).Select(cell => Label(cell, column)).Distinct()];
            bool areAges = labels.All(label => AgeBand.Parse(label) is not null) && !labels.All(NumberText.IsNumber);
            if (mixed.Length > 0)
            {
                RefuseByLabel(column, labels, mixed[0], areAges);
                CheckAges(column, labels, mixed);
            }

            if (mixed.Length > 0 && !areAges)
            {
                RefuseTotals(column);
            }
        }
    }

    private string Label(SeriesCell cell, int column) => Table.Rows[cell.Row][column];

    private string Place(int column, string label) => Table.Place(cells.Find(cell => Label(cell, column) == label).Row, column);

    private void RefuseByLabel(int column, string[] labels, SeriesCell[] example, bool areAges)
    {
        string name = Table.Columns[column];
        if (Array.Find(labels, Names.IsEveryone) is { } total)
        {
            throw new InputException(
                Place(column, total),
                $"\"{total}\" looks like a total, and adding it to its parts would count them twice.",
                $"Give {Choices.Keep(name, total)} or {Choices.Drop(name, total)}. {OrSum}");
        }

        if (Indicators.Differ(labels) || (ColumnNames.Indicator().IsMatch(name) && !areAges))
        {
            throw new InputException(
                Place(column, labels[1]),
                $"{Spelling.List(labels)} look like different indicators, which cannot be added up.",
                $"Give {Choices.Of(labels, label => Choices.Keep(name, label))}. {OrSum}");
        }

        if (layout.GroupColumns.Length == 0 && !layout.GroupsAreColumns && !ColumnNames.Demographic().IsMatch(name))
        {
            throw new InputException(
                Table.Place(example[1].Row),
                $"{RepeatChecks.Describe(Table, example)}, for different values of \"{name}\".",
                $"If those are groups, give {Choices.Group(name)}. If they are parts of one, give {Choices.Sum}.");
        }
    }

    /// <summary>Bands may change over the years, so an overlap counts only between rows of one date.</summary>
    private void CheckAges(int column, string[] labels, SeriesCell[][] mixed)
    {
        string name = Table.Columns[column];
        if (AgeBand.FindMisfit(labels) is not var (younger, older, overlap))
        {
            return;
        }

        if (!overlap)
        {
            remarks.Warn($"{Table.File}: no row has the ages between \"{younger}\" and \"{older}\", so the sums lack them.");
            return;
        }

        foreach (SeriesCell[] same in mixed)
        {
            if (AgeBand.FindMisfit(same.Select(cell => Label(cell, column))) is (var one, var other, true))
            {
                string drop = AgeBand.Surplus(one, other);
                throw new InputException(
                    Place(column, drop),
                    $"the ages \"{one}\" and \"{other}\" overlap, and adding them up would count some people twice.",
                    $"Leave one out, as with {Choices.Drop(name, drop)}. {OrSum}");
            }
        }
    }

    private void RefuseTotals(int column)
    {
        List<(SeriesCell[] Cells, string[] Labels, SumMatch Match)> found = [];
        SeriesCell[][] groups = [.. cells.GroupBy(cell => cell.Group, (_, own) => own.ToArray())];
        int tested = 0;
        foreach (SeriesCell[] group in groups)
        {
            var table = new SeriesSums(
                group.Select(cell => (Label(cell, column), cell.Date.Last, cell.Value)), layout.Options.IsStock);
            tested += table.Labels.Length > 2 ? 1 : 0;
            found.AddRange(table.FindTotal() is { } match ? [(group, table.Labels, match)] : []);
        }

        bool inMost = 2 * found.Count > tested && found.Sum(one => one.Match.Evidence) >= EnoughInMost;
        if (found.Count == 0 || !(inMost || found.Max(one => one.Match.Evidence) >= EnoughInOne + Math.Log2(tested)))
        {
            return;
        }

        (SeriesCell[] own, string[] labels, SumMatch best) = found.MaxBy(one => one.Match.Evidence);
        string[] totals = [.. best.Totals.Select(at => labels[at])];
        string[] all =
            inMost ? [.. totals.Union(found.SelectMany(one => one.Match.Totals.Select(at => one.Labels[at])))] : totals;
        string name = Table.Columns[column];
        throw new InputException(
            Table.Place(Array.Find(own, cell => Label(cell, column) == totals[0]).Row, column),
            $"in \"{own[0].Group}\", the figures of {Spelling.List(totals)} match those of "
                + $"{Spelling.List([.. best.Parts.Select(at => labels[at])])} together "
                + Invariant($"({best.Example.Total} and {best.Example.Parts} on {best.Example.Day:O}), ")
                + "and adding a total to its parts would count them twice.",
            $"Give {(all is [var only] ? Choices.Keep(name, only) + " or " : "")}{Choices.Drop(name, all)}. {OrSum}");
    }
}
