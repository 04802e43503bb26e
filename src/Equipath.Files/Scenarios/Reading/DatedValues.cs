using System.Collections.Immutable;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads deliveries and changes of transmission: values by day, listed in place or kept in a table.</summary>
internal static class DatedValues
{
    /// <summary>A number above this in a column of days is a date: a spreadsheet's serial number, or yyyymmdd.</summary>
    private const double LastDayNumber = 25_000;

    public static ImmutableArray<Delivery> ReadDeliveries(ReadContext context, TomlNode node)
    {
        List<Entry> entries = Read(context, node, "doses");
        context.Faults.AddRange(FaultList.Shorten(entries.Where(entry => entry.Day < 0).Select(entry => new Fault(
            entry.Place,
            "this delivery is before the start.",
            "Remove it, and count what is left of it in vaccination.stock."))));
        return [.. RecordPlaces(context, "vaccination.deliveries", entries.FindAll(entry => entry.Day >= 0))
            .Select(entry => new Delivery(entry.Day, entry.Value))];
    }

    /// <summary>Rows may come in any order. Of those up to the start, the last is the one in force on day 0.</summary>
    public static ImmutableArray<TransmissionChange> ReadChanges(ReadContext context, TomlNode node)
    {
        List<Entry> entries = [.. Read(context, node, "factor").OrderBy(entry => entry.Day)];
        double inForce = entries.FindLast(entry => entry.Day <= 0)?.Day ?? 0;
        return [.. RecordPlaces(context, "disease.changes", entries.FindAll(entry => entry.Day >= inForce))
            .Select(entry => new TransmissionChange(Math.Max(0, entry.Day), entry.Value))];
    }

    private static List<Entry> RecordPlaces(ReadContext context, string key, List<Entry> entries)
    {
        for (int index = 0; index < entries.Count; index++)
        {
            context.Places[Invariant($"{key}[{index}]")] = entries[index].Place;
        }

        return entries;
    }

    private static List<Entry> Read(ReadContext context, TomlNode node, string key) => node.Kind == TomlKind.List
        ? [.. node.Children.Where(item => !item.HasBadPart)
            .Select(item => new Entry(context.Day(item, "day")!.Value, item.Number(key)!.Value, context.Place(item)))
            .Where(entry => !double.IsNaN(entry.Day))]
        : (node.HasBadPart ? null : context.Attempt(() => ReadTable(context, node, key))) ?? [];

    private static List<Entry> ReadTable(ReadContext context, TomlNode node, string key)
    {
        Table table = NamedTable.Open(context, node, [node.Text("day") ?? "date", "day", node.Text(key) ?? key]).WithoutTotals();
        int column = node["day"] is null && table.Find("date") is { } dates ? dates : NamedTable.Column(table, node, "day");
        double[] days = ReadDays(context, node, table, column);
        double[] values = table.RequiredNumbers(NamedTable.Column(table, node, key));
        return [.. days.Select((day, row) => new Entry(day, values[row], table.Place(row)))];
    }

    private static double[] ReadDays(ReadContext context, TomlNode node, Table table, int column)
    {
        if (table.Texts(column).All(text => NumberText.ParseEither(text) < LastDayNumber))
        {
            return table.RequiredNumbers(column);
        }

        DateOnly start = context.Root.Date("start")
            ?? throw context.Stop(
                node, $"{table.File} has dates, but the scenario has no start date.", "Give start at the top of the file.");
        DateOrder? order =
            node.Text("date_order") switch { "dmy" => DateOrder.DayFirst, "mdy" => DateOrder.MonthFirst, _ => null };
        return [.. DateColumn.Read(table, column, order, "date_order = \"dmy\" or date_order = \"mdy\" beside file")
            .Select(date => (double)(date.First.DayNumber - start.DayNumber))];
    }

    private sealed record Entry(double Day, double Value, string Place);
}
