namespace Equipath.Reports;

/// <summary>A table whose first column names the rows. On a narrow screen it scrolls sideways, by keyboard too.</summary>
internal static class HtmlTable
{
    public static Html Of<TRow>(
        string caption, IEnumerable<TRow> rows, IReadOnlyList<Column<TRow>> columns, Func<TRow, Html>? rowAttributes = null)
    {
        var headings = columns.Select((column, index) => Html.Of(
            $"<th scope=\"col\"{Alignment(column, index)}>{column.Heading}{Small(column.Unit)}</th>{MarginHeading(column)}"));
        var body = rows.Select(row => Html.Of(
            $"<tr{rowAttributes?.Invoke(row) ?? Html.Empty}>{columns.Select((column, at) => Cell(column, at, row))}</tr>\n"));
        return Html.Of($"""
            <div class="scroller" tabindex="0" role="group" aria-label="{caption}"><table>
            <caption>{caption}</caption><thead><tr>{headings}</tr></thead>
            <tbody>{body}</tbody></table></div>

            """);
    }

    /// <summary>A quieter second line in a cell, such as an error or a unit.</summary>
    public static Html Small(string? text) => string.IsNullOrEmpty(text) ? Html.Empty : Html.Of($" <small>{text}</small>");

    private static Html Cell<TRow>(Column<TRow> column, int index, TRow row) => index == 0
        ? Html.Of($"<th scope=\"row\">{column.Cell(row)}</th>")
        : Html.Of($"<td{Alignment(column, index)}>{column.Cell(row)}</td>{MarginCell(column, row)}");

    private static Html MarginHeading<TRow>(Column<TRow> column) => column.Margin is null
        ? Html.Empty
        : Html.Of($"<th scope=\"col\" class=\"margin\"><span class=\"unseen\">{column.Heading}, margin of error</span></th>");

    private static Html MarginCell<TRow>(Column<TRow> column, TRow row) => column.Margin is null
        ? Html.Empty
        : Html.Of($"<td class=\"margin\">{(column.Margin(row) is { } margin ? "± " + margin : "")}</td>");

    private static Html Alignment<TRow>(Column<TRow> column, int index) =>
        index == 0 || column.IsText ? Html.Empty : Html.Of($" class=\"number\"");
}

/// <summary>A column of an <see cref="HtmlTable"/>. Unless it is the first or is text, it is set to the right.</summary>
internal sealed record Column<TRow>(string Heading, Func<TRow, Html> Cell, string? Unit = null, bool IsText = false)
{
    public Column(string heading, Func<TRow, string> text, string? unit = null, bool isText = false)
        : this(heading, row => Html.Of($"{text(row)}"), unit, isText)
    {
    }

    /// <summary>A row's margin of error, if any. Margins get a narrow column of their own, so the figures line up.</summary>
    public Func<TRow, string?>? Margin { get; init; }
}
