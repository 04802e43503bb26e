using System.Globalization;
using static Equipath.Cli.ScenarioSummary;

namespace Equipath.Cli;

/// <summary>Prints what a scenario implies, for a person to read.</summary>
internal static class CheckText
{
    private const int MostGroups = 60;
    private const int Extremes = 5;

    public static void Write(ScenarioSummary summary, Terminal terminal)
    {
        ScenarioDefinition definition = summary.Definition;
        string start = definition.Start is { } date ? " from " + date.ToString("O", CultureInfo.InvariantCulture) : "";
        double people = 0;
        foreach (Group group in definition.Groups)
        {
            people += group.Population;
        }

        string horizon = definition.Format == 1
            ? $"{Count(definition.Days, "day")}{start} in steps of {Count(definition.Step, "day")}"
            : $"{Count(definition.Days, "day")} of orders{start} and {Number(definition.AftermathDays!.Value)} of aftermath";
        terminal.Line($"{definition.Name}: no faults.");
        terminal.Line($"{Count(definition.Groups.Length, "group")}, {Number(people)} people, {horizon}.");
        terminal.Line();
        WriteReproduction(summary, terminal);
        WriteGroups(summary, terminal);
        WriteList(terminal, "Tables", summary.Loaded.Notes);
        WriteList(terminal, "Model", summary.Model());
        WriteList(terminal, "Limits", summary.Limits() is [_, ..] limits ? limits : ["None are set."]);
        WriteList(terminal, "Defaults taken", summary.Defaults());
        if (definition.Format == 1)
        {
            WritePapersCondition(summary, terminal);
        }
    }

    private static void WritePapersCondition(ScenarioSummary summary, Terminal terminal)
    {
        terminal.Line();
        terminal.Line(
            $"lambda is {Number(summary.Temperature.Lambda)}. "
            + "The paper's condition, lambda = cost x noise^2 for every control and group, "
            + (summary.Temperature.ConditionHolds ? "holds." : "does not hold."));
        if (summary.Temperature.Failure is { } failure)
        {
            terminal.Line(failure);
        }
    }

    private static string Ratio(double value) =>
        double.IsFinite(value) ? value.ToString("F2", CultureInfo.InvariantCulture) : "infinite";

    private static void WriteReproduction(ScenarioSummary summary, Terminal terminal)
    {
        Reproduction numbers = summary.Reproduction;
        string allowed = numbers.AllowedLockdown.Overall == numbers.FullLockdown.Overall
            ? ""
            : $" ({Ratio(numbers.AllowedLockdown.Overall)} under the strictest that the limits allow)";
        terminal.Line(
            $"R0 is {Ratio(numbers.Basic.Overall)} with no action, "
            + $"and {Ratio(numbers.FullLockdown.Overall)} under full lockdown{allowed}.");
        terminal.Line(
            $"On day 0, with the immunity and transmission of that day and no action, R is {Ratio(numbers.Today.Overall)}.");
    }

    private static void WriteGroups(ScenarioSummary summary, Terminal terminal)
    {
        int count = summary.Definition.Groups.Length;
        ShareColumn[] shares = [.. ShareColumns(summary.Definition)];
        var table = new TextTable(["Group", "People", .. shares.Select(column => column.Heading), "R0", "R0 in full lockdown"]);
        int[]? order = count > MostGroups ? ByReproduction(summary) : null;
        for (int rank = 0; rank < count; rank++)
        {
            if (count <= MostGroups || rank < Extremes || rank >= count - Extremes)
            {
                AddGroup(summary, order?[rank] ?? rank, shares.Select(column => column.Share), table);
            }
            else if (rank == Extremes)
            {
                table.Add($"({Number(count - 2 * Extremes)} more: see --json)");
            }
        }

        terminal.Line();
        terminal.Table(table);
    }

    private static int[] ByReproduction(ScenarioSummary summary) =>
        [.. Enumerable.Range(0, summary.Definition.Groups.Length)
            .OrderByDescending(index => summary.Reproduction.Basic.ByGroup[index])];

    private static IEnumerable<ShareColumn> ShareColumns(ScenarioDefinition definition)
    {
        yield return new("Infected", group => group.Infected);
        yield return new(definition.Format == 1 ? "Immune" : "Recovered", group => group.Recovered);
        if (definition.Groups.Any(group => group.Vaccinated > 0))
        {
            yield return new("Vaccinated", group => group.Vaccinated);
        }

        if (definition.Groups[0].Admitted is not null)
        {
            yield return new("Admitted", group => group.Admitted!.Value);
        }

        yield return new(definition.Format == 1 ? "Cases that die" : "Fatality", group => group.InfectionFatality);
    }

    private static void AddGroup(ScenarioSummary summary, int index, IEnumerable<Func<Group, double>> shares, TextTable table)
    {
        static string Share(double share) =>
            (100 * share).ToString(share is > 0 and < 1e-4 ? "G1" : "F2", CultureInfo.InvariantCulture) + "%";
        Group group = summary.Definition.Groups[index];
        table.Add(
        [
            group.Name,
            Number(group.Population),
            .. shares.Select(share => Share(share(group))),
            Ratio(summary.Reproduction.Basic.ByGroup[index]),
            Ratio(summary.Reproduction.FullLockdown.ByGroup[index]),
        ]);
    }

    private static void WriteList(Terminal terminal, string heading, IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
        {
            terminal.Line();
            terminal.Line(heading);
        }

        foreach (string line in lines)
        {
            terminal.Line("  " + line);
        }
    }

    private sealed record ShareColumn(string Heading, Func<Group, double> Share);
}
