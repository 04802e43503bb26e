using Equipath.Files;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Equipath.Cli;

/// <summary>A bar with the time left. Only this class draws with Spectre, so a quick command never loads it.</summary>
internal static class ProgressBar
{
    /// <summary>Shows the bar during some work, which is given a way to move it and a way to write a line above it.</summary>
    public static T Show<T>(TextWriter writer, Func<IProgress<StudyProgress>, Action<string>, T> work)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes });
        var status = new StatusColumn();
        return console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn { Width = 30 }, status)
            .Start(context =>
            {
                var task = context.AddTask("Starting", maxValue: 1).IsIndeterminate();
                var bar = new DirectProgress<StudyProgress>(progress =>
                {
                    double share = progress.Total == 0 ? 0 : (double)progress.Done / progress.Total;
                    task.Description = Markup.Escape(ControlCharacters.Escape(progress.Stage));
                    task.IsIndeterminate = progress.Total == 0;

                    // Spectre stops drawing a task that once reached its end, but another stage may follow.
                    task.Value = Math.Min(share, 0.999);
                    status.Text = progress.Total == 0 ? "" : FormattableString.Invariant($"{Math.Floor(100 * share),3}%")
                        + (progress.TimeLeft is { } left ? $"  {TimeEstimate.Words(left)} left" : "");
                });
                return work(bar, console.WriteLine);
            });
    }

    private sealed class StatusColumn : ProgressColumn
    {
        public string Text { get; set; } = "";

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) => new Text(Text);
    }
}
