using System.CommandLine;
using Equipath.Files;
using Equipath.Workflows;

namespace Equipath.Cli;

/// <summary>The options for what a fitted scenario holds beside the fit.</summary>
internal sealed class FittedScenarioFlags
{
    private readonly Option<string?> _base = Flags.Text(
        "--base", "SCENARIO", "Keep the money, limits and other settings of this scenario.");
    private readonly Option<string?> _income = Flags.Text(
        "--income", "COL|N", "Yearly income: it ranks the groups, and gives their output.");
    private readonly Option<double?> _household = Flags.Number(
        "--household-size", "The people who live on one income. By default 1.", 0.1, 100);
    private readonly Option<string?> _class = Flags.Text("--class", "COL", "The column of classes, such as poverty bands.");
    private readonly Option<string?> _currency = Flags.Text("--currency", "NAME", "The unit of money, such as USD.");
    private readonly Option<string?> _title = Flags.Text("--title", "TEXT", "The scenario's name.");
    private readonly Option<string[]> _credit = Flags.Texts(
        "--credit", "TEXT", "Who made a file. Give one for each: series first, then groups.");

    public void AddTo(Command command) =>
        Array.ForEach<Option>([_base, _income, _household, _class, _currency, _title, _credit], command.Add);

    public FitOptions Extend(Invocation call, FitOptions options) => options with
    {
        Base = call.Get(_base) is { } path ? ScenarioFile.Load(path) : null,
        Title = call.Get(_title),
        Currency = call.Get(_currency),
    };

    public SurveillanceRequest Extend(Invocation call, SurveillanceRequest request) => request with
    {
        Groups = request.Groups with
        {
            Income = call.Get(_income),
            HouseholdSize = call.Get(_household) ?? 1,
            Class = call.Get(_class),
        },
    };

    public string[] Credits(Invocation call) => call.Get(_credit) ?? [];
}
