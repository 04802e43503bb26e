using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Equipath.Fairness;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>Every measure of unfairness, on a table of the user's own.</summary>
internal sealed class MeasureCommand : Subcommand
{
    private readonly Argument<string> _table = Flags.Path("TABLE", "A CSV or xlsx table with a row for each group.");
    private readonly Option<string?> _value = Flags.Text("--value", "COLUMN", "What is compared: a rate or share, not a count.");
    private readonly Option<string?> _population =
        Flags.Text("--population", "COLUMN", "Each group's size. By default, all are equal.");
    private readonly Option<string?> _rank =
        Flags.Text("--rank", "COLUMN", "What ranks the groups, such as income. The lowest is the poorest.");
    private readonly Option<bool> _reverse =
        Flags.Switch("--reverse-rank", "The highest is the poorest, as with a poverty rate.");
    private readonly Option<string?> _class =
        Flags.Text("--class", "COLUMN", "Compare the classes in this column, not the rows.");
    private readonly Option<double?> _aversion =
        Flags.Number("--aversion", "The aversion of the Atkinson index. By default 0.5.", most: 10);
    private readonly Option<string[]> _where =
        Flags.Texts("--where", "COLUMN=VALUE", "Keep only these rows; != drops them. May be repeated.");
    private readonly TableFlags _format = new();
    private readonly Option<bool> _json = Flags.Switch("--json", "Print an object with each measure's value by its name.");

    public MeasureCommand()
        : base(
            "measure",
            "Compute every measure of unfairness on your own table.",
            "equipath measure districts.csv --value death_rate --population people --rank income",
            "equipath measure postcodes.xlsx --value death_rate --population people --class poverty_band --json")
    {
        _value.Required = true;
        Add(_table);
        Option[] options = [_value, _population, _rank, _reverse, _class, _aversion, _where, .. _format.All, _json];
        foreach (Option option in options)
        {
            Add(option);
        }
    }

    public override void Run(Invocation call)
    {
        var columns = new BurdenColumns(call.Get(_value)!, call.Get(_population), call.Get(_rank), call.Get(_class));
        if (call.Get(_reverse) && columns.Rank is null)
        {
            throw new InputException("--reverse-rank", "there is no rank to reverse.", "Name its column with --rank.");
        }

        var burdens = BurdenTable.Of(ReadTable(call, columns), columns);
        var population = new Population(
            burdens.Sizes, [.. burdens.Ranks.Select(rank => call.Get(_reverse) ? -rank : rank)], call.Get(_aversion) ?? 0.5);
        foreach (string warning in burdens.Warnings)
        {
            call.Terminal.Warn(warning);
        }

        bool anyNegative = burdens.Values.Any(value => value < 0);
        var measured = Measures.All.Select(measure => (Measure: measure, Value:
            measure.UsesRanks && columns.Rank is null || measure.IsRelative && anyNegative
                ? (double?)null
                : measure.Value(burdens.Values, population))).ToList();
        if (columns.Rank is null)
        {
            string[] ranked = [.. Measures.All.Where(measure => measure.UsesRanks).Select(measure => measure.Name)];
            call.Terminal.Note($"Without --rank there is no value for {string.Join(", ", ranked)}.");
        }

        if (call.Get(_json))
        {
            var json =
                new JsonObject(measured.Select(one => KeyValuePair.Create(one.Measure.Name, (JsonNode?)one.Value)));
            call.Terminal.Out.WriteLine(json.ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
            return;
        }

        var table = new TextTable("Measure", "Value", "What it is") { WordColumns = 3 };
        foreach (var (measure, value) in measured)
        {
            table.Add(measure.Name, value?.ToString("G6", CultureInfo.InvariantCulture) ?? "-", measure.Description);
        }

        call.Terminal.Table(table);
    }

    private Table ReadTable(Invocation call, BurdenColumns columns)
    {
        RowFilter[] filters = [.. call.Get(_where)!.Select(text => RowFilter.Parse(text, "--where"))];
        TableOptions options = _format.Read(call) with
        {
            Expected = [.. new[] { columns.Value, columns.Population, columns.Rank, columns.Class }.OfType<string>()],
        };
        return Table.Read(call.Get(_table), options).Where(filters);
    }
}
