using System.Security.Cryptography;

namespace Equipath.Files;

/// <summary>Opens the table that a part of a scenario names with <c>file</c>.</summary>
internal static class NamedTable
{
    /// <summary>The table after its filters. It is recorded, with its hash, among the scenario's sources.</summary>
    public static Table Open(ReadContext context, TomlNode settings, IEnumerable<string?> expected) =>
        Open(
            context,
            settings,
            new TableOptions { HasHeader = settings.Boolean("header") ?? true, Expected = [.. expected.OfType<string>()] });

    public static Table Open(ReadContext context, TomlNode settings, TableOptions options, bool isSource = true)
    {
        string name = settings.Text("file")!.Replace('\\', '/');
        string path = Path.Combine(Path.GetDirectoryName(context.File) ?? "", name);
        byte[] bytes = ReadBytes(context, settings["file"]!, path);
        Table table = Table.Parse(bytes, path, options with
        {
            Sheet = settings.Text("sheet"),
            Decimal = settings.Text("decimal") switch { "point" => DecimalMark.Point, "comma" => DecimalMark.Comma, _ => null },
            ScenarioPlace = context.Place(settings["file"]!),
        });
        if (isSource || settings["credit"] is not null)
        {
            var source = new Source(
                Path.GetFileName(name), Convert.ToHexStringLower(SHA256.HashData(bytes)), settings.Text("credit"));
            context.Sources.AddRange(context.Sources.Contains(source) ? [] : [source]);
        }

        return table.Where([.. Filters(settings, "where"), .. Filters(settings, "except")]);
    }

    /// <summary>The column that a key names, or else the first of the usual names that the table has.</summary>
    public static int Column(Table table, TomlNode settings, string key, params string[] usual) =>
        table.Column(settings.Text(key) ?? Array.Find([key, .. usual], name => table.Find(name) is not null)
            ?? throw new InputException(
                table.HeaderPlace,
                $"there is no column \"{key}\".",
                $"Say which column to use with {key} = \"...\" beside file. {Spelling.Suggest(key, table.Columns)}"));

    private static byte[] ReadBytes(ReadContext context, TomlNode file, string path)
    {
        try
        {
            return InputFile.ReadBytes(path);
        }
        catch (InputException error)
        {
            throw context.Stop(
                file, $"{path}: {error.Faults[0].Cause}", $"{error.Faults[0].Cure} Paths start from the scenario's folder.");
        }
    }

    private static IEnumerable<RowFilter> Filters(TomlNode settings, string key) => settings.Items(key)
        .Select(entry =>
            new RowFilter(entry.Key, settings.Table(key).Texts(entry.Key)!.ConvertAll(TableRow.Clean), key == "except"));
}
