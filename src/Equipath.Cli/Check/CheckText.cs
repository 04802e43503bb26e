using System.Globalization;
using static Equipath.Cli.Implications;

namespace Equipath.Cli;

/// <summary>Prints what a scenario implies, for a person to read.</summary>
internal static class CheckText
{
    private const int MostGroups = 60;
    private const int Extremes = 5;

    public static void Write(Implications found, Terminal terminal)
    {
        ScenarioDefinition definition = found.Definition;
        string start = definition.Start is { } date ? " from " + date.ToString("O", CultureInfo.InvariantCulture) : "";
        double people = 0;
        foreach (Group group in definition.Groups)
        {
            people += group.Population;
        }

        terminal.Line($"{definition.Name}: no faults.");
        terminal.Line(
            $"{Count(definition.Groups.Length, "group")}, {Figure(people)} people, "
            + $"{Count(definition.Days, "day")}{start} in steps of {Count(definition.Step, "day")}.");
        terminal.Line();
        WriteReproduction(found, terminal);
        WriteGroups(found, terminal);
        WriteList(terminal, "Tables", found.Loaded.Notes);
        WriteList(terminal, "Model", found.Model());
        WriteList(terminal, "Limits", found.Limits() is [_, ..] limits ? limits : ["None are set."]);
        WriteList(terminal, "Defaults taken", found.Defaults());
        terminal.Line();
        terminal.Line(
            $"lambda is {Figure(found.Temperature.Lambda)}. "
            + "The paper's condition, lambda = cost x noise^2 for every control and group, "
            + (found.Temperature.ConditionHolds ? "holds." : "does not hold."));
        if (found.Temperature.Failure is { } failure)
        {
            terminal.Line(failure);
        }
    }

    private static string Ratio(double value) =>
        double.IsFinite(value) ? value.ToString("F2", CultureInfo.InvariantCulture) : "infinite";

    private static void WriteReproduction(Implications found, Terminal terminal)
    {
        Reproduction numbers = found.Reproduction;
        string allowed = numbers.AllowedLockdown.Overall == numbers.FullLockdown.Overall
            ? ""
            : $" ({Ratio(numbers.AllowedLockdown.Overall)} under the strictest that the limits allow)";
        terminal.Line(
            $"R0 is {Ratio(numbers.Basic.Overall)} with no action, "
            + $"and {Ratio(numbers.FullLockdown.Overall)} under full lockdown{allowed}.");
        terminal.Line(
            $"On day 0, with the immunity and transmission of that day and no action, R is {Ratio(numbers.Today.Overall)}.");
    }

    private static void WriteGroups(Implications found, Terminal terminal)
    {
        int count = found.Definition.Groups.Length;
        var table = new TextTable("Group", "People", "Infected", "Immune", "Cases that die", "R0", "R0 in full lockdown");
        int[] order = count > MostGroups ? ByReproduction(found) : [.. Enumerable.Range(0, count)];
        for (int rank = 0; rank < count; rank++)
        {
            if (count <= MostGroups || rank < Extremes || rank >= count - Extremes)
            {
                AddGroup(found, order[rank], table);
            }
            else if (rank == Extremes)
            {
                table.Add($"({Figure(count - 2 * Extremes)} more: see --json)");
            }
        }

        terminal.Line();
        terminal.Table(table);
    }

    private static int[] ByReproduction(Implications found) =>
        [.. Enumerable.Range(0, found.Definition.Groups.Length)
            .OrderByDescending(index => found.Reproduction.Basic.ByGroup[index])];

    private static void AddGroup(Implications found, int index, TextTable table)
    {
        static string Share(double share) =>
            (100 * share).ToString(share is > 0 and < 1e-4 ? "G1" : "F2", CultureInfo.InvariantCulture) + "%";
        Group group = found.Definition.Groups[index];
        table.Add(
            group.Name,
            Figure(group.Population),
            Share(group.Infected),
            Share(group.Recovered),
            Share(group.Mortality == 0 ? 0 : group.Mortality / (group.Recovery + group.Mortality)),
            Ratio(found.Reproduction.Basic.ByGroup[index]),
            Ratio(found.Reproduction.FullLockdown.ByGroup[index]));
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
}
