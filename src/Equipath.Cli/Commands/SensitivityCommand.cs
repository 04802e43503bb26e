using System.CommandLine;
using System.Globalization;
using Equipath.Files;
using Equipath.Sensitivity;
using Equipath.Studies;
using Equipath.Workflows;

namespace Equipath.Cli;

/// <summary>Which inputs would change today's order, what that would cost, and where the strategy flips.</summary>
internal sealed class SensitivityCommand : Subcommand
{
    private readonly Argument<string> _scenario = Flags.Path("SCENARIO", "The scenario file; equipath init writes one.");

    private readonly Option<string[]> _vary = Flags.Texts(
        "--vary", "KEY=LOW:HIGH", "An input's scenario key and its range, in values or as 0.5x:2x. It may be repeated.");

    private readonly Option<bool> _only = Flags.Switch("--only", "Leave out the inputs that --vary does not name.");

    private readonly Option<double?> _eta =
        Flags.Number("--eta", "The weight of unfairness against cost. By default, the scenario's.", 0, StudyRequest.MostEta);

    private readonly Option<string?> _output =
        Flags.Text("--out", "DIR", "The output folder. By default, results/SCENARIO-sensitivity.");

    private readonly Option<bool> _json = Flags.Switch("--json", "Print the result as JSON, and nothing else.");
    private readonly Option<bool> _excel = Flags.Excel();

    private readonly Option<int?> _threads =
        Flags.Integer("--threads", "By default, all cores. It never changes a result.", 1, StudyRequest.MostThreads);

    public SensitivityCommand()
        : base(
            "sensitivity",
            "Say which inputs would change today's order, what keeping it would cost, and where the strategy flips.",
            "equipath sensitivity city.toml",
            "equipath sensitivity city.toml --vary value_of_life=2e5:1e7 --vary fatality=0.5x:3x --only")
    {
        Add(_scenario);
        foreach (Option option in new Option[] { _vary, _only, _eta, _output, _json, _excel, _threads })
        {
            Add(option);
        }
    }

    public override void Run(Invocation call)
    {
        string path = call.Get(_scenario);
        string folder = call.Get(_output) ?? Path.Combine("results", $"{Path.GetFileNameWithoutExtension(path)}-{Name}");
        var request = new SensitivityRequest
        {
            Eta = call.Get(_eta),
            Vary = [.. call.Get(_vary)!.Select(text => RangeText.Parse(text, _vary.Name))],
            Only = call.Get(_only),
        };
        var workflow = new SensitivityWorkflow(path, request, folder, call.Messages)
        {
            Command = ShellWords.Join(RepeatArguments(call)),
            Excel = call.Get(_excel),
            Threads = call.Get(_threads),
        };

        SensitivityResult result;
        try
        {
            result = call.WithProgress(workflow.Run);
        }
        catch (Exception error) when (error is not InputException && workflow.HasCheckpoint)
        {
            call.Terminal.Note($"The work so far is saved in {folder}. The same command resumes it.");
            throw;
        }

        if (call.Get(_json))
        {
            call.Terminal.Out.Write(File.ReadAllText(Path.Combine(folder, SensitivityFiles.JsonName)));
            call.Messages.WarnAll(result.Warnings);
            return;
        }

        SensitivityText.Print(call.Terminal, workflow.Scenario, result);
        call.Messages.WarnAll(result.Warnings);
        call.Terminal.Line($"Report: {Path.Combine(folder, StudyFiles.ReportName)}");
    }

    /// <summary>Only what decides the result, so that the files do not depend on paths or threads.</summary>
    private List<string> RepeatArguments(Invocation call)
    {
        List<string> words = ["equipath", Name, StudyFiles.ScenarioName];
        words.AddRange(call.Get(_vary)!.SelectMany(text => new[] { _vary.Name, text }));
        words.AddRange(call.Get(_only) ? [_only.Name] : []);
        words.AddRange(call.Get(_eta) is { } eta ? [_eta.Name, eta.ToString(CultureInfo.InvariantCulture)] : []);
        return words;
    }
}
