using Spectre.Console;

namespace Equipath.Cli;

/// <summary>A bar with the time left. Only this class draws with Spectre, so a quick command never loads it.</summary>
internal static class ProgressBar
{
    public static T Show<T>(TextWriter writer, string label, Func<IProgress<double>, T> work)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes });
        return console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask(Markup.Escape(label), maxValue: 1);
                return work(new Reporter<double>(share => task.Value = share));
            });
    }
}
