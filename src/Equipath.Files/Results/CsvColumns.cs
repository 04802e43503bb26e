using System.Text.Json;

namespace Equipath.Files;

/// <summary>The columns of a CSV file, each named beside how it is got from a row.</summary>
internal sealed class CsvColumns<TRow>
{
    private readonly List<(string Name, Func<TRow, CsvCell> Cell)> _columns = [];

    private IEnumerable<string> Names => _columns.Select(column => column.Name);

    public CsvColumns<TRow> Cell(string name, Func<TRow, CsvCell> cell)
    {
        _columns.Add((name, cell));
        return this;
    }

    public CsvColumns<TRow> Flag(string name, Func<TRow, bool?> flag) =>
        Cell(name, row => flag(row) switch { true => "true", false => "false", null => "" });

    /// <summary>A choice, spelt as in the JSON files.</summary>
    public CsvColumns<TRow> Word(string name, Func<TRow, Enum?> word) =>
        Cell(name, row => word(row) is { } value ? JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()) : "");

    /// <summary>Two columns: the mean, and its standard error.</summary>
    public CsvColumns<TRow> Estimate(string name, Func<TRow, Estimate?> estimate) =>
        Cell(name, row => estimate(row)?.Mean).Cell(name + "_se", row => estimate(row)?.Se);

    /// <summary>A column of dates, if the scenario has a start.</summary>
    public CsvColumns<TRow> Date(DateOnly? start, Func<TRow, double> day) =>
        start is { } first ? Cell("date", row => (DateOnly?)first.AddDays((int)Math.Floor(day(row) + 1e-9))) : this;

    public void Write(string path, IEnumerable<TRow> rows) => CsvWriter.WriteFile(path, Names, csv =>
    {
        var cells = new CsvCell[_columns.Count];
        foreach (var row in rows)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = _columns[column].Cell(row);
            }

            csv.Row(cells);
        }
    });
}
