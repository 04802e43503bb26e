namespace Equipath.Files;

/// <summary>Keys that recur in several parts of a scenario file.</summary>
internal static class SharedKeys
{
    /// <summary>In the order of <see cref="DistributionShape"/>.</summary>
    public static readonly string[] DistributionShapes = ["lognormal", "normal", "gamma", "beta", "uniform"];

    public static readonly Key[] DistributionKeys =
    [
        new Key("distribution", "The shape of the distribution.", Schema.Choice(DistributionShapes)).Required(),
        Key.Number("mean", Quantity.Amount, "The mean of the value itself. Plans are made for it."),
        Key.Number("sd", Quantity.Amount, "The standard deviation of the value itself."),
        Key.Number("low", Quantity.Amount, "The lower end of a uniform distribution, in place of mean and sd."),
        Key.Number("high", Quantity.Amount, "The upper end of a uniform distribution."),
    ];

    public static readonly Schema Distribution =
        Schema.TableOf("{ distribution = \"lognormal\", mean = 0.1, sd = 0.02 }", DistributionKeys);

    public static readonly Key FileKey = Key.Text("file", "A CSV or Excel file, relative to the scenario file.");

    public static readonly Key Header = new(
        "header", "With false, the columns are named \"1\", \"2\" and so on.", Schema.Boolean);

    private static readonly Schema Filters = Schema.MapOf("{ column = \"value\" }", Schema.Text, Schema.Texts);

    /// <summary>How to read the table that <see cref="FileKey"/> names.</summary>
    public static readonly Key[] TableKeys =
    [
        Key.Text("sheet", "The sheet of a workbook."),
        new("decimal", "The decimal mark, for a file whose numbers leave it in doubt.", Schema.Choice("point", "comma")),
        new("where", "Keeps the rows that have one of these values in each column. * and ? are wildcards.", Filters),
        new("except", "Drops the rows that have one of these values in any of these columns.", Filters),
        Key.Text("credit", "Who made the file, for the report."),
    ];

    /// <summary>A number that may be a distribution instead.</summary>
    public static Key Uncertain(string name, Quantity range, string description) =>
        new(name, description, Schema.Number(range), Distribution);

    /// <summary>A day, by its number or its date.</summary>
    public static Key Day(string name, Quantity range, string description) =>
        new(name, description, Schema.Number(range), Schema.Date);

    /// <summary>Values by day: a list in place, or a table in a file.</summary>
    public static Key Dated(string name, string description, string value, string meaning) => new(
        name,
        description,
        Schema.ListOf(
            "a list such as [{ day = 7, " + value + " = 1 }]",
            Schema.TableOf(
                "{ day = 7, " + value + " = 1 }",
                Day("day", Quantity.Day, "The day's number, or its date.").Required(),
                Key.Number(value, Quantity.Amount, meaning).Required())),
        Schema.TableOf(
            "{ file = \"table.csv\" }",
            [
                FileKey.Required(),
                .. TableKeys,
                Header,
                Key.Text("day", "The column of dates or day numbers. By default \"date\" or \"day\"."),
                Key.Text(value, "The column of values. By default it has this name."),
                new("date_order", "For dates such as 01/02/2021 that the column cannot settle.", Schema.Choice("dmy", "mdy")),
            ]));
}
