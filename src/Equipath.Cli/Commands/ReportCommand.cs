using System.CommandLine;
using Equipath.Workflows;

namespace Equipath.Cli;

/// <summary>Rebuilds a report from stored results.</summary>
internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> _results = Flags.Path("DIR", "The output folder of a frontier, plan, evaluate or merge.");

    public ReportCommand()
        : base("report", "Rebuild report.html from stored results, without running anything again.",
            "equipath report results/city-frontier") => Add(_results);

    public override void Run(Invocation call) =>
        call.Terminal.Line($"Report: {ReportWorkflow.Run(call.Get(_results), call.Messages, CancellationToken.None)}");
}
