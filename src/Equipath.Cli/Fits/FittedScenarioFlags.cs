using System.CommandLine;
using Equipath.Files;
using Equipath.Fitting;

namespace Equipath.Cli;

/// <summary>The options for what a fitted scenario holds beside the fit.</summary>
internal sealed class FittedScenarioFlags
{
    private readonly Option<string?> basis = Flags.Text(
        "--base", "SCENARIO", "Keep the money, limits and other settings of this scenario.");
    private readonly Option<string?> income = Flags.Text(
        "--income", "COL|N", "Yearly income: it ranks the groups, and gives their output.");
    private readonly Option<double?> household = Flags.Number(
        "--household-size", "The people who live on one income. By default 1.", 0.1, 100);
    private readonly Option<string?> groupClass = Flags.Text("--class", "COL", "The column of classes, such as poverty bands.");
    private readonly Option<string?> currency = Flags.Text("--currency", "NAME", "The unit of money, such as USD.");
    private readonly Option<string?> title = Flags.Text("--title", "TEXT", "The scenario's name.");
    private readonly Option<string[]> credit = Flags.Texts(
        "--credit", "TEXT", "Who made a file. Give one for each: series first, then groups.");

    public void AddTo(Command command) =>
        Array.ForEach<Option>([basis, income, household, groupClass, currency, title, credit], command.Add);

    public ScenarioDefinition? ReadBase(Invocation call) =>
        call.Get(basis) is { } path ? ScenarioFile.Load(path).Definition : null;

    /// <summary>The disease as a base scenario has it.</summary>
    public static FitSettings SettingsOf(ScenarioDefinition? basis) => basis is null ? new FitSettings() : new FitSettings
    {
        InfectiousDays = Math.Clamp(Significant.Round(1 / basis.Groups.Average(group => group.Recovery), 3), 0.25, 365),
        LatentDays = basis.Disease.LatentDays,
        ImmunityDays = basis.Disease.ImmunityDays,
    };

    public SurveillanceRequest Extend(Invocation call, SurveillanceRequest request, ScenarioDefinition? basis) => request with
    {
        Groups = request.Groups with
        {
            Income = call.Get(income),
            HouseholdSize = call.Get(household) ?? 1,
            Class = call.Get(groupClass),
        },
        KnownPopulations = (basis?.Groups ?? []).ToDictionary(
            group => group.Name, group => group.Population, StringComparer.OrdinalIgnoreCase),
    };

    /// <summary>The files read, with their credits.</summary>
    public Source[] Sources(Invocation call, LoadedSurveillance loaded)
    {
        string[] credits = call.Get(credit) ?? [];
        return credits.Length <= loaded.Sources.Length
            ? [.. loaded.Sources.Select((source, index) => source with { Credit = credits.ElementAtOrDefault(index) })]
            : throw new InputException(credit.Name, "there are more credits than files.", "Give one for each file.");
    }

    public ScenarioDefinition Finish(Invocation call, ScenarioDefinition fitted, Source[] sources) => fitted with
    {
        Name = call.Get(title) ?? (call.Has(basis) ? fitted.Name : $"Fit of {Path.GetFileNameWithoutExtension(sources[0].File)}"),
        Economy = fitted.Economy with { Currency = call.Get(currency) ?? fitted.Economy.Currency },
        Sources = [.. sources, .. fitted.Sources.ExceptBy(sources.Select(source => source.File), source => source.File)],
    };
}
