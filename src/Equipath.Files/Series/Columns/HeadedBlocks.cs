namespace Equipath.Files;

/// <summary>Fills in a name that stands only in the first of its rows, as when merged cells are saved as CSV.</summary>
internal static class HeadedBlocks
{
    /// <summary>
    /// The table with such a column filled in. Each name must stand once, above a block with no date twice, and most dates must
    /// recur in other blocks.
    /// </summary>
    public static Table Fill(Table table, RowClasses days, SeriesRemarks remarks)
    {
        bool datesRecur = 2 * days.Count <= table.Rows.Count;
        foreach (int column in table.AllColumns.Where(column => datesRecur && table.Rows[0][column].Length > 0))
        {
            string[] labels = table.Texts(column);
            string[] names = [.. labels.Where(label => label.Length > 0)];
            if (2 * names.Length > labels.Length || names.Distinct().Count() < names.Length
                || !SeriesColumns.IsLabel(table, column))
            {
                continue;
            }

            for (int row = 1; row < labels.Length; row++)
            {
                labels[row] = labels[row].Length > 0 ? labels[row] : labels[row - 1];
            }

            if (days.And(RowClasses.By(labels)).Count == labels.Length)
            {
                remarks.Note($"Each name in \"{table.Columns[column]}\" holds for the blank cells below it.");
                return table.With(column, labels);
            }
        }

        return table;
    }
}
