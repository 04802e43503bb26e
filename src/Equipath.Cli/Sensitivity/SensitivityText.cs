using Equipath.Reports;
using Equipath.Sensitivity;
using static Equipath.Reports.SensitivityWording;

namespace Equipath.Cli;

/// <summary>What the terminal shows of a sensitivity study.</summary>
internal static class SensitivityText
{
    public static void Print(Terminal terminal, Scenario scenario, SensitivityResult result)
    {
        var wording = new SensitivityWording(scenario, result);
        terminal.Line($"{scenario.Definition.Name}: what would change the advice");
        terminal.Line(wording.TodaysOrder);
        terminal.Line(wording.WorstCase ?? $"{wording.Headline}.");
        terminal.Line();

        var table = new TextTable("input and range", "now", "if it is", "doses", "doses", "mean", "cost of", "share of");
        table.Add("", "", "", "a day", "moved", "lockdown", "keeping it", "the whole");
        table.Add("today's order", "", "", Doses(result.Plan.Doses), "", Lockdown(result.Plan.Lockdown), wording.Currency ?? "");
        foreach (InputResult input in result.Inputs)
        {
            void Add(string name, string now, EndResult end) => table.Add(
                name, now, Value(input, end.Value), Doses(end.Plan.Doses), Doses(end.DosesMoved), Lockdown(end.Plan.Lockdown),
                Regret(end.Regret), Share(end));
            Add(input.Key, Value(input, input.Value), input.Low);
            Add($"  {Range(input)}", "", input.High);
        }

        terminal.Table(table);
        terminal.Line();
        terminal.Line("Each row is the best first order if that value is the true one. Doses are moved between groups.");
        terminal.Line(wording.RegretMeaning);
        List(terminal, "Where the strategy flips:", wording.Flips);
        List(terminal, "What this leaves out:", wording.Limits);
        terminal.Line();
    }

    private static void List(Terminal terminal, string heading, IEnumerable<string> lines)
    {
        terminal.Line();
        terminal.Line(heading);
        foreach (string line in lines)
        {
            terminal.Line($"  {line}");
        }
    }
}
