using System.Collections.Immutable;
using Equipath.Fitting;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Turns each group's values by date into figures that each cover a stated span of days.</summary>
/// <param name="Layout">The file.</param>
/// <param name="Spans">Settles the days that a count covers, unless each figure holds on its own date.</param>
/// <param name="Absent">Fills in rows of 0, if the file leaves them out.</param>
/// <param name="Window">The days that each figure covers, if they are rolling.</param>
internal sealed record SeriesFigures(SeriesLayout Layout, CountSpans? Spans, AbsentRows? Absent, RollingWindow? Window)
{
    private SeriesOptions Options => Layout.Options;

    public OrderedDictionary<string, ImmutableArray<Figure>> Of(
        OrderedDictionary<string, List<DatedValue>> groups, DateOnly? until)
    {
        var figures = new OrderedDictionary<string, ImmutableArray<Figure>>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, List<DatedValue> group) in groups)
        {
            figures[name] =
                [.. OfGroup(name, Absent?.Fill(group, until) ?? group).Where(figure => !(figure.End > Options.Until))];
        }

        return figures;
    }

    private static Figure Over(DateOnly? start, DateOnly end, CountRange? count) =>
        new(start, end, count?.Least, count?.Most - count?.Least ?? 0);

    /// <summary>
    /// A blank between two cumulative figures loses nothing: the later one covers all days since the earlier. The same goes for
    /// all but the first and last of a run of suppressed ones, whose differences would each be as vague as the whole.
    /// </summary>
    private static IEnumerable<Figure> Differences(List<DatedValue> totals, DateSpan[] spans)
    {
        // Through decimal, 0.3 - 0.1 is 0.2.
        static double Less(double a, double b) => (double)((decimal)a - (decimal)b);
        bool IsSuppressed(int at) => at >= 0 && at < totals.Count && totals[at].Value is { IsExact: false };
        int lastKnown = totals.FindLastIndex(total => total.Value is not null);
        DateOnly? start = null;
        CountRange before = default;
        for (int i = 0; i < totals.Count; i++)
        {
            if (totals[i].Value is { } total && !(IsSuppressed(i - 1) && IsSuppressed(i) && IsSuppressed(i + 1)))
            {
                double most = Less(total.Most, before.Least);
                double least = Math.Max(Less(total.Least, before.Most), Math.Min(0, most));
                yield return Over(start, spans[i].Last, new CountRange(least, most));
                start = spans[i].Last.AddDays(1);
                before = total;
            }
            else if (i > lastKnown)
            {
                yield return new Figure(start, spans[i].Last, null);
                start = spans[i].Last.AddDays(1);
            }
        }
    }

    private static IEnumerable<Figure> WithGaps(List<DatedValue> counts, DateSpan[] spans)
    {
        for (int i = 0; i < spans.Length; i++)
        {
            if (i > 0 && spans[i].First > spans[i - 1].Last.AddDays(1))
            {
                yield return new Figure(spans[i - 1].Last.AddDays(1), spans[i].First.AddDays(-1), null);
            }

            yield return Over(spans[i].First, spans[i].Last, counts[i].Value);
        }
    }

    private IEnumerable<Figure> OfGroup(string name, List<DatedValue> group)
    {
        (List<DatedValue> values, DateSpan[] spans) = Window?.Choose(group, Layout.DatesMarkStart)
            ?? (group, Spans?.Of(group) ?? [.. group.Select(value => value.Date)]);
        for (int i = 1; i < spans.Length; i++)
        {
            if (Options.IsStock ? spans[i].Last == spans[i - 1].Last : spans[i].First <= spans[i - 1].Last)
            {
                throw new InputException(
                    Layout.Table.Place(Layout.Cells.Find(cell => cell.Date == values[i].Date).Row),
                    Invariant($"the figure of \"{name}\" that ends on {spans[i].Last:O} overlaps the one before."),
                    $"Check {Field.Name(nameof(Options.Period))}, and keep one kind of period with "
                        + $"{Field.Name(nameof(Options.Filters))}. For the last 7 days, published daily, give "
                        + $"{Field.Set(nameof(Options.RollingSum), 7)}.");
            }
        }

        return Options.Kind switch
        {
            SeriesKind.Cumulative => Differences(values, spans),
            SeriesKind.Prevalence => values.Zip(spans, (value, span) => Over(span.Last, span.Last, value.Value)),
            _ => WithGaps(values, spans),
        };
    }
}
