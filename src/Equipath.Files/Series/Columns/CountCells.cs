using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads the cells of a series' columns of figures, knowing that they count people.</summary>
internal static class CountCells
{
    /// <summary>About the square root of 1,000: beyond it, 870 is nearer to 1,120 than to 1.12.</summary>
    private const double NearerToThousands = 30;

    /// <summary>For each column, the figure of each row; null if it is unknown.</summary>
    public static CountRange?[][] Read(Table table, int[] columns, SeriesOptions options, SeriesRemarks remarks)
    {
        if (options is { SuppressedBelow: not null } and ({ RateBase: not null } or { RollingMean: not null }))
        {
            throw new InputException(
                Field.Name(nameof(options.SuppressedBelow)),
                "it is a number of people, but the figures are rates or means.",
                "Leave it out, and the suppressed figures are unknown.");
        }

        bool whole = options.RateBase is null && options.RollingMean is null
            && !table.NamesOf(columns).Any(ColumnNames.Average().IsMatch);
        DecimalMark? mark = whole && options.Table.Decimal is null ? MarkOfWholeNumbers(table, columns, remarks) : null;
        CountRange? suppressed = options.SuppressedBelow is { } limit ? new CountRange(0, limit - 1) : null;
        List<Fault> faults = [];
        CountRange? Cell(int row, int column)
        {
            string text = table.Rows[row][column];
            if (CountText.IsMark(text) && suppressed is null)
            {
                remarks.Warn($"{table.File}: counts marked \"{text}\" are taken as unknown, which makes quiet times look busier. "
                    + $"If they are all below 5, say, give {Field.Set(nameof(options.SuppressedBelow), 5)}.");
            }

            return text == "#N/A" ? null
                : CountText.IsUnknown(text) ? suppressed
                : CountText.Range(text, whole) ?? (table.Number(row, column, faults, mark) is { } count ? new(count) : null);
        }

        Array.ForEach(options.Kind is SeriesKind.New ? columns : [], table.RefuseMergedCounts);
        CountRange?[][] counts = [.. columns.Select(column => table.Rows.Select((_, row) => Cell(row, column)).ToArray())];
        FaultList.ThrowIfAny(faults);
        if (whole && options.Table.Decimal is null)
        {
            CheckFractions(table, columns, counts, remarks);
        }

        return counts;
    }

    /// <summary>
    /// The decimal mark under which 1.120 or 1,007 is a whole number, if every marked count is like those and the other counts
    /// bear it out. With nothing to compare them with, the file's own convention comes first.
    /// </summary>
    private static DecimalMark? MarkOfWholeNumbers(Table table, int[] columns, SeriesRemarks remarks)
    {
        (int Row, int Column)? first = null;
        double largestPlain = 0;
        double smallestMarked = double.PositiveInfinity;
        bool hasPoint = false;
        bool hasComma = false;
        foreach (int column in columns)
        {
            foreach ((int row, TableRow cells) in table.Rows.Index())
            {
                string text = cells[column];
                if (cells.Has(column, CellTraits.Number) || !NumberConventions.HasMark(text) || !NumberText.IsNumber(text))
                {
                    largestPlain = Math.Max(largestPlain, NumberText.Parse(text, DecimalMark.Point) ?? 0);
                    continue;
                }

                if ((NumberText.Parse(text, DecimalMark.Point), NumberText.Parse(text, DecimalMark.Comma)) is not ({ } a, { } b))
                {
                    return null;
                }

                first ??= (row, column);
                smallestMarked = Math.Min(smallestMarked, Math.Min(Math.Abs(a), Math.Abs(b)));
                hasPoint |= text.Contains('.');
                hasComma |= !text.Contains('.');
            }
        }

        bool isBorneOut = largestPlain > NearerToThousands * smallestMarked;
        if (first is not var (line, at) || (hasPoint && hasComma) || (!isBorneOut && table.Conventions.OfFile is not null))
        {
            return null;
        }

        string example = table.Rows[line][at];
        if (!isBorneOut && (largestPlain > 0 || table.Conventions.ByFormat(example) is not null))
        {
            (string cause, string cure) = table.Conventions.Ambiguity(example);
            throw new InputException(table.Place(line, at), cause, cure);
        }

        DecimalMark mark = hasPoint ? DecimalMark.Comma : DecimalMark.Point;
        remarks.Note(Invariant($"Counts are whole, so \"{example}\" is {NumberText.Parse(example, mark)}."));
        return mark;
    }

    /// <summary>A spreadsheet that expects decimal points turns the count 1.120 into 1.12, and leaves 870 as it is.</summary>
    private static void CheckFractions(Table table, int[] columns, CountRange?[][] counts, SeriesRemarks remarks)
    {
        foreach ((int column, CountRange?[] cells) in columns.Zip(counts))
        {
            double[] exact = [.. cells.Where(cell => cell is { IsExact: true, Least: > 0 }).Select(cell => cell!.Value.Least)];
            double[] fractions = Array.FindAll(exact, count => !double.IsInteger(count));
            if (fractions.Length == 0)
            {
                continue;
            }

            int row = Array.FindIndex(cells, cell => cell?.Least == fractions[0]);
            double largest = exact.Where(double.IsInteger).DefaultIfEmpty().Max();
            if (largest is >= 100 and < 1000 && fractions.Min() is >= 1 and < 3
                && fractions.All(count => Math.Abs(1000 * count - Math.Round(1000 * count)) < 1e-6)
                && !fractions.Any(count => count >= 100)
                && 2 * exact.Count(count => count >= 100) >= exact.Length - fractions.Length)
            {
                throw new InputException(
                    table.Place(row, column),
                    Invariant($"{fractions[0]} is not whole, and counts reach {largest}, so it may be {1000 * fractions[0]:0}."),
                    "A spreadsheet may have taken a thousands separator for a decimal mark: export the counts without one. "
                        + $"If it is right, give {table.Conventions.Options.DecimalSetting()}.");
            }

            remarks.Warn(Invariant($"{table.Place(row, column)}: {fractions[0]} is not a whole number of people. ")
                + $"If the figures are rates, give {Choices.Kind(SeriesKind.Rate)} or {Field.Name(nameof(SeriesOptions.Per))}.");
            return;
        }
    }
}
