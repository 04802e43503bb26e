using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Turns a schedule's column of days, or of dates, into steps of the scenario.</summary>
internal static class ScheduleTimes
{
    /// <summary>In steps. A spreadsheet may have saved a third of a day as 0.3333.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>The step of each row. A date before the start gives a negative one.</summary>
    public static int[] Steps(Table table, ScenarioDefinition scenario, DateOrder? order)
    {
        int? dayColumn = table.Find("day"), dateColumn = table.Find("date");
        if (dayColumn is { } named && dateColumn is null
            && table.Texts(named).All(text => !NumberText.IsNumber(text) && DateColumn.IsDate(text)))
        {
            (dayColumn, dateColumn) = (null, named);
        }

        if (dayColumn is not { } column)
        {
            column = dateColumn ?? throw new InputException(table.HeaderPlace, "there is no column \"day\" or \"date\".",
                "A schedule has the columns day (from 0) or date, group, vaccination and lockdown.");

            // A date's orders start with the first step that starts on or after it.
            return [.. DaysOfDates(table, column, scenario, order)
                .Select(day => (int)Math.Ceiling(day / scenario.Step - Tolerance))];
        }

        double[] days = table.RequiredNumbers(column);
        FaultList.ThrowIfAny(days.Select((day, row) => DayFault(day, scenario.Step, table, row, column)).OfType<Fault>());
        if (dateColumn is { } dates && scenario.Start is not null)
        {
            // Last week's plan has days that count from last week's start.
            double[] dated = DaysOfDates(table, dates, scenario, order);
            FaultList.ThrowIfAny(Enumerable.Range(0, days.Length).Where(row => Math.Floor(days[row] + 1e-9) != dated[row]).Take(1)
                .Select(row => new Fault(table.Place(row),
                    Invariant($"the row says day {days[row]}, but its date is day {dated[row]} of the scenario."),
                    "Remove the column that you do not mean.")));
        }

        return [.. days.Select(day => (int)Math.Round(day / scenario.Step))];
    }

    private static Fault? DayFault(double day, double step, Table table, int row, int column) =>
        day < 0 ? new(table.Place(row, column), Invariant($"the day is {day}."), "Count days from 0, the scenario's start.")
        : Math.Abs(day / step - Math.Round(day / step)) > Tolerance
            ? new(table.Place(row, column), Invariant($"day {day} falls inside a step."),
                Invariant($"Give a multiple of the step, {step}."))
        : null;

    private static double[] DaysOfDates(Table table, int column, ScenarioDefinition scenario, DateOrder? order)
    {
        var start = scenario.Start
            ?? throw new InputException(table.HeaderPlace, "the schedule has dates, but the scenario has no start.",
                "Give the scenario a start, such as start = 2020-12-14, or give the schedule a column \"day\".");
        return [.. DateColumn.Read(table, column, order).Select(date => (double)(date.First.DayNumber - start.DayNumber))];
    }
}
