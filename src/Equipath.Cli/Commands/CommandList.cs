namespace Equipath.Cli;

/// <summary>Every command, in the order that the help shows them.</summary>
internal static class CommandList
{
    /// <summary>Makes each only when it is reached: building the options of all would slow the start of the first.</summary>
    public static IEnumerable<Subcommand> Create()
    {
        // Describe a place.
        yield return new InitCommand();
        yield return new CheckCommand();

        // Decide.
        yield return new FrontierCommand();
        yield return new PlanCommand();
        yield return new EvaluateCommand();
        yield return new SensitivityCommand();

        // Work with data.
        yield return new MeasureCommand();
        yield return new TidyCommand();
        yield return new FitCommand();
        yield return new BacktestCommand();

        // Work with stored results.
        yield return new ReportCommand();
        yield return new MergeCommand();
    }
}
