using System.Text.Json;
using System.Text.Json.Nodes;
using Equipath.Sensitivity;

namespace Equipath.Files;

/// <summary>The JSON and the tables of a sensitivity study.</summary>
internal static class SensitivityFiles
{
    /// <summary>The format of these files, whatever that of the scenario.</summary>
    public const int Format = 1;

    public const string JsonName = "sensitivity.json";

    private static readonly JsonSerializerOptions Indented = new(StoredJson.Options) { WriteIndented = true };

    /// <param name="path">The file.</param>
    /// <param name="result">What was found.</param>
    /// <param name="scenario">What was studied.</param>
    /// <param name="command">The command that repeats the study from inside its folder.</param>
    /// <param name="limits">What the method leaves out.</param>
    public static void WriteJson(
        string path, SensitivityResult result, ScenarioDefinition scenario, string command, IEnumerable<string> limits)
    {
        JsonObject json = JsonSerializer.SerializeToNode(result, StoredJson.Options)!.AsObject();
        json.Insert(0, "format", Format);
        json.Insert(1, "version", StudySpec.ThisVersion);
        json.Insert(2, "command", command);
        json.Insert(3, "name", scenario.Name);
        json.Insert(4, "currency", scenario.Economy.Currency);
        json.Add("limits", JsonSerializer.SerializeToNode(limits));
        AtomicFile.WriteText(path, json.ToJsonString(Indented) + "\n");
    }

    /// <summary>A row for each end of each input, in their rank.</summary>
    public static void WriteEnds(string path, SensitivityResult result) => Columns<EndRow>(row => row)
        .Cell("scenario_value", row => row.Input.Value)
        .Flag("is_factor", row => row.Input.IsFactor)
        .Word("range", row => row.Input.Range)
        .Flag("clamped", row => row.Input.Clamped)
        .Cell("doses", row => row.End.Plan.Doses)
        .Cell("doses_change", row => row.End.Plan.Doses - result.Plan.Doses)
        .Cell("doses_moved", row => row.End.DosesMoved)
        .Cell("lockdown", row => row.End.Plan.Lockdown)
        .Cell("lockdown_change", row => row.End.Plan.Lockdown - result.Plan.Lockdown)
        .Cell("objective", row => row.End.Plan.Objective)
        .Cell("regret", row => row.End.Regret)
        .Cell("regret_share", row => row.End.RegretShare)
        .Cell("deaths", row => row.End.Plan.Deaths)
        .Cell("deaths_if_kept", row => row.End.DeathsIfKept)
        .Cell("flip_value", row => row.End.Flips.FirstOrDefault()?.Value)
        .Cell("flip_strategy", row => row.End.Flips.FirstOrDefault()?.Strategy)
        .Write(path, Rows(result));

    /// <summary>A row for each group at each end.</summary>
    public static void WriteOrders(string path, SensitivityResult result) => Columns<(EndRow Of, int Group)>(row => row.Of)
        .Cell("group", row => result.Groups[row.Group])
        .Cell("doses", row => row.Of.End.Plan.DosesByGroup[row.Group])
        .Cell("doses_today", row => result.Plan.DosesByGroup[row.Group])
        .Cell("lockdown", row => row.Of.End.Plan.LockdownByGroup[row.Group])
        .Cell("lockdown_today", row => result.Plan.LockdownByGroup[row.Group])
        .Write(path, Rows(result).SelectMany(row => result.Groups.Select((_, group) => (row, group))));

    private static CsvColumns<TRow> Columns<TRow>(Func<TRow, EndRow> of) => new CsvColumns<TRow>()
        .Cell("input", row => of(row).Input.Key).Cell("end", row => of(row).Side).Cell("value", row => of(row).End.Value);

    private static IEnumerable<EndRow> Rows(SensitivityResult result) =>
        result.Inputs.SelectMany(input => new EndRow[] { new(input, "low", input.Low), new(input, "high", input.High) });

    private sealed record EndRow(InputResult Input, string Side, EndResult End);
}
