using System.CommandLine;
using Equipath.Files;
using Equipath.Fitting;
using Equipath.Reports;

namespace Equipath.Cli;

/// <summary>Fits a series, and writes a scenario that plan can run.</summary>
internal sealed class FitCommand : Subcommand
{
    private const string ScenarioName = "scenario.toml";
    private const string PageName = "fit.html";

    private readonly SurveillanceFlags surveillance = new();
    private readonly AssumptionFlags assumptions = new();
    private readonly FittedScenarioFlags scenarioFlags = new();
    private readonly Option<string?> output = Flags.Text("--out", "DIR", "The output folder. By default, results/fit.");
    private readonly Option<bool> json = Flags.Switch("--json", "Print the estimates as JSON.");

    public FitCommand()
        : base(
            "fit",
            "Estimate transmission, mortality and today's state from counts, and write a scenario to plan with.",
            "equipath fit examples/synthetic-series/counts.csv --kind new --groups examples/synthetic-series/districts.csv",
            "equipath fit school.csv --kind prevalence --cases in_bed --population 763 --infectious-days estimate")
    {
        surveillance.AddTo(this);
        assumptions.AddTo(this);
        scenarioFlags.AddTo(this);
        Add(output);
        Add(json);
    }

    public override void Run(Invocation call)
    {
        ScenarioDefinition? basis = scenarioFlags.ReadBase(call);
        FitSettings settings = assumptions.Read(call, FittedScenarioFlags.SettingsOf(basis));
        var remarks = new SeriesRemarks();
        var reader = new SurveillanceReader(scenarioFlags.Extend(call, surveillance.Read(call), basis), remarks);
        LoadedSurveillance loaded = SeriesFlags.Remarking(call.Terminal, remarks, reader.Read);
        Source[] sources = scenarioFlags.Sources(call, loaded);
        Fit.Check(loaded.Data, settings);

        using var folder = OutputFolder.Claim(call.Get(output) ?? Path.Combine("results", "fit"), "fit");
        FitResult fit = call.Terminal.WithProgress(
            "Fitting", progress => Fit.Run(loaded.Data, settings, progress, call.Cancellation));
        ScenarioDefinition scenario = Checked(
            scenarioFlags.Finish(call, FittedScenario.Of(fit, loaded.Facts, basis), sources), basis);
        string command = ShellWords.Join(["equipath", .. call.Parsed.Tokens.Select(token => token.Value)]);
        Write(folder, fit, scenario, remarks, command);
        folder.Commit().ToList().ForEach(call.Terminal.Warn);

        FitText.Warn(call.Terminal, fit, scenario);
        if (call.Get(json))
        {
            call.Terminal.Out.WriteLine(FitJson.Of(fit));
            return;
        }

        FitText.Show(call.Terminal, fit);
        call.Terminal.Line();
        call.Terminal.Line($"Look at the fit:  {Path.Combine(folder.Location, PageName)}");
        call.Terminal.Line($"Then plan:        equipath plan {ShellWords.Quote(Path.Combine(folder.Location, ScenarioName))}");
        if (DefaultSettings.StillIn(scenario).Any())
        {
            call.Terminal.Line(
                "The scenario has placeholders for money and limits. Put in your own, and keep them next time with --base.");
        }
    }

    /// <summary>Settings that held for the base's groups and dates may not hold for the new ones.</summary>
    private static ScenarioDefinition Checked(ScenarioDefinition scenario, ScenarioDefinition? basis)
    {
        try
        {
            return Scenario.Create(scenario).Definition;
        }
        catch (InputException error) when (basis is not null)
        {
            throw new InputException(
                [.. error.Faults.Select(fault => fault with { Place = $"--base, with the fitted groups: {fault.Place}" })]);
        }
    }

    private static void Write(
        OutputFolder folder, FitResult fit, ScenarioDefinition scenario, SeriesRemarks remarks, string command)
    {
        string comment = $"Made by: {Terminal.Printable(command)}\n"
            + "Each group's rates and shares are the means of the fit's draws, on the day after its data end.\n"
            + "Transmission includes the measures then in force, so orders come on top of those.\n"
            + "The rest is yours to edit: give this file as --base to the next fit, and it is kept.";
        foreach ((string name, string text) in ScenarioWriter.ToFiles(scenario, ScenarioName, comment))
        {
            AtomicFile.WriteText(folder.Stage(name), writer => writer.Write(text));
        }

        FitTables.WriteEstimates(folder.Stage("estimates.csv"), fit);
        FitTables.WriteForecasts(folder.Stage("forecasts.csv"), fit);
        FitTables.WriteCorrections(folder.Stage("corrections.csv"), fit);
        AtomicFile.WriteText(
            folder.Stage(PageName),
            page => FitPage.Write(page, fit, scenario, ([.. remarks.Notes], [.. remarks.Warnings]), command));
    }
}
