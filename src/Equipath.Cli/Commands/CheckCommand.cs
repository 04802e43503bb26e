using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>Checks a scenario, and prints what it implies.</summary>
internal sealed class CheckCommand : Subcommand
{
    private readonly Argument<string> scenario = Flags.Path("SCENARIO", "The scenario file.");
    private readonly Option<bool> json = Flags.Switch("--json", "Print the findings as JSON, with every group.");

    public CheckCommand()
        : base(
            "check", "Check a scenario, and print what it implies: R0, limits, defaults and lambda.", "equipath check city.toml")
    {
        Add(scenario);
        Add(json);
    }

    public override void Run(Invocation call)
    {
        LoadedScenario loaded = ScenarioFile.Read(call.Get(scenario));
        var implications = new Implications(loaded);
        if (call.Get(json))
        {
            CheckJson.Write(implications, call.Terminal.Out);
        }
        else
        {
            CheckText.Write(implications, call.Terminal);
        }

        foreach (string warning in loaded.Warnings)
        {
            call.Terminal.Warn(warning);
        }
    }
}
