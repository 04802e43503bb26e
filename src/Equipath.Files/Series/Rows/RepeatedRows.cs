namespace Equipath.Files;

/// <summary>A group's one figure for a date.</summary>
internal readonly record struct DatedValue(DateSpan Date, CountRange? Value);

/// <summary>Turns a group's rows into one figure a date, once the checks have settled what several rows on a date are.</summary>
internal sealed class RepeatedRows(SeriesLayout layout, RowParts parts, SeriesRemarks remarks)
{
    private SeriesOptions Options => layout.Options;

    private bool SumsAll => layout.IsLineList || Options.Repeats == RepeatRule.Sum;

    /// <summary>
    /// Parts are added up. A part counts from its first figure on, and a blank after that makes the sum unknown. A cumulative
    /// part with no row keeps its last figure.
    /// </summary>
    public List<DatedValue> Combine(IEnumerable<SeriesCell> group)
    {
        List<DatedValue> values = [];
        HashSet<(int, int)> started = [];
        Dictionary<(int, int), CountRange?> standing = [];
        foreach (SeriesCell[] cells in group.GroupBy(cell => cell.Date, (_, same) => same.ToArray())
            .OrderBy(same => same[0].Date.Last))
        {
            if (Options.Kind != SeriesKind.Cumulative)
            {
                standing.Clear();
            }

            SeriesCell? waiting = null;
            foreach (SeriesCell[] part in cells.Length == 1 ? [cells] : cells.GroupBy(parts.Of, (_, same) => same.ToArray()))
            {
                CountRange? figure = Resolve(part);
                if (figure is not null || started.Contains(parts.Of(part[0])))
                {
                    started.Add(parts.Of(part[0]));
                    standing[parts.Of(part[0])] = figure;
                }
                else
                {
                    waiting = part[0];
                }
            }

            if (waiting is { } late && standing.Count > 0)
            {
                remarks.List(
                    "parts that start late",
                    $"{layout.Table.Place(late.Row)}: this part of \"{late.Group}\" counts as 0 until its first figure.");
            }

            RefuseSumOfRates(cells, standing.Count);
            values.Add(new DatedValue(cells[0].Date, standing.Count == 0 ? null : CountRange.Sum(standing.Values)));
        }

        return values;
    }

    private void RefuseSumOfRates(SeriesCell[] cells, int parts)
    {
        if (Options.RateBase is not null && (parts > 1 || (SumsAll && cells.Length > 1)))
        {
            throw new InputException(
                layout.Table.Place(cells[^1].Row),
                $"{RepeatChecks.Describe(layout.Table, cells)}, and rates cannot be added up.",
                $"Keep one with {Field.Name(nameof(Options.Filters))}, or split them with {Field.Name(nameof(Options.Group))}.");
        }
    }

    /// <summary>
    /// The figure of one part. Of figures at several times of day, new counts are added up and other kinds keep the latest.
    /// </summary>
    private CountRange? Resolve(SeriesCell[] cells)
    {
        if (cells.Length == 1)
        {
            return cells[0].Value;
        }

        CountRange?[] byTime =
        [
            .. cells.GroupBy(cell => cell.Time, cell => cell.Value).OrderBy(time => time.Key)
                .Select(repeats => SumsAll ? CountRange.Sum(repeats) : repeats.LastOrDefault(value => value is not null)),
        ];
        return Options.IsStock || Options.Repeats == RepeatRule.Last ? byTime[^1] : CountRange.Sum(byTime);
    }
}
