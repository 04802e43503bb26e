using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Figures that each cover the last so many days, such as a 7-day incidence that is published daily.</summary>
/// <param name="Days">The days that each figure covers.</param>
/// <param name="IsMean">Whether it is their daily mean, instead of their total.</param>
internal sealed record RollingWindow(int Days, bool IsMean)
{
    /// <summary>The window that the user gave. If there is none, figures whose name speaks of one are refused.</summary>
    /// <param name="layout">The file.</param>
    /// <param name="step">The usual number of days between its dates.</param>
    /// <param name="remarks">Takes how the figures are read.</param>
    public static RollingWindow? Settle(SeriesLayout layout, int step, SeriesRemarks remarks)
    {
        SeriesOptions options = layout.Options;
        if ((options.RollingSum ?? options.RollingMean) is { } given)
        {
            if (options is { RollingSum: not null, RollingMean: not null } or { IsStock: true } or { Kind: SeriesKind.Cases })
            {
                throw new InputException(
                    Field.Name(options.RollingSum is null ? nameof(options.RollingMean) : nameof(options.RollingSum)),
                    "figures are either a rolling sum or a rolling mean, and of new counts or rates.",
                    $"Give one of the two, with {Choices.Kind(SeriesKind.New)} or {Choices.Kind(SeriesKind.Rate)}.");
            }

            remarks.Note(
                Invariant($"Counting back from the last, the figures that do not overlap are read, as totals of {given} days."));
            return new RollingWindow(given, options.RollingMean is not null);
        }

        // A filter such as indicator=7-day rate names the figures as a column's name does.
        IEnumerable<string> names = layout.ValueNames.Take(1).Concat(
            options.Filters.Where(filter => !filter.Exclude).SelectMany(filter => filter.Values));
        if (!options.IsStock && options.Period is null && names.FirstOrDefault(ColumnNames.Window().IsMatch) is { } name)
        {
            Check(layout, name, step, remarks);
        }

        return null;
    }

    /// <summary>The last figure, and going back from it each that ends before the next one starts.</summary>
    public (List<DatedValue> Values, DateSpan[] Spans) Choose(List<DatedValue> group, bool datesMarkStart)
    {
        List<(DatedValue Value, DateSpan Span)> kept = [];
        int times = IsMean ? Days : 1;
        for (int at = group.Count - 1; at >= 0; at--)
        {
            (DateSpan date, CountRange? figure) = group[at];
            DateOnly last = datesMarkStart ? date.First.AddDays(Days - 1) : date.Last;
            if (figure is { } known && (kept.Count == 0 || last < kept[^1].Span.First))
            {
                var total = new CountRange(Math.Round(times * known.Least, 9), Math.Round(times * known.Most, 9));
                kept.Add((new DatedValue(date, total), new DateSpan(last.AddDays(1 - Days), last)));
            }
        }

        kept.Reverse();
        return (kept.ConvertAll(one => one.Value), [.. kept.Select(one => one.Span)]);
    }

    private static void Check(SeriesLayout layout, string name, int step, SeriesRemarks remarks)
    {
        Match? numbered = ColumnNames.Window().Matches(name).FirstOrDefault(match => match.Groups["days"].Success);
        int days = numbered is null ? 7 : int.Parse(numbered.Groups["days"].Value, CultureInfo.InvariantCulture);
        bool isMean = ColumnNames.Average().IsMatch(name);
        string sum = Field.Set(nameof(SeriesOptions.RollingSum), days);
        string mean = Field.Set(nameof(SeriesOptions.RollingMean), days);
        if (isMean && step == 1)
        {
            remarks.Warn($"\"{name}\" is read as each day's own figure. If it is the mean of the days up to then, it lags them, "
                + $"and a fit is too sure of it: give {mean}.");
        }
        else if (isMean || step < days)
        {
            throw new InputException(
                layout.Table.HeaderPlace,
                Invariant($"by its name, \"{name}\" covers {days} days, and the dates are {step} apart."),
                $"If each figure is the total of those days, give {sum}. If it is their daily mean, give {mean}. "
                    + $"If it is the count since the date before, give {Choices.Period(CountPeriod.Uneven)}.");
        }
    }
}
