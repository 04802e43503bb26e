namespace Equipath.Cli;

/// <summary>Every command, in the order that the help shows them.</summary>
internal static class CommandList
{
    public static Subcommand[] Create() =>
    [
        // Describe a place.
        new InitCommand(),
        new CheckCommand(),

        // Decide.
        new FrontierCommand(),
        new PlanCommand(),
        new EvaluateCommand(),

        // Work with data.
        new MeasureCommand(),
        new TidyCommand(),
        new FitCommand(),
        new BacktestCommand(),

        // Work with stored results.
        new ReportCommand(),
        new MergeCommand(),
    ];
}
