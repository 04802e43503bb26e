using static System.FormattableString;

namespace Equipath.Cli;

/// <summary>Says once, as a stage starts, how long it will take, if that is over <paramref name="threshold"/>.</summary>
internal sealed class TimeEstimate(Action<string> say, TimeSpan threshold, TimeProvider clock) : IProgress<StudyProgress>
{
    /// <summary>Earlier estimates are far too long, since the code is still being compiled.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(4);

    private readonly Lock _oneAtATime = new();
    private string? _stage;
    private long _started;
    private bool _said;

    public static string Words(TimeSpan time) => time switch
    {
        { TotalSeconds: < 1.5 } => "1 second",
        { TotalSeconds: < 100 } => Invariant($"{time.TotalSeconds:0} seconds"),
        { TotalMinutes: < 100 } => Invariant($"{time.TotalMinutes:0} minutes"),
        { TotalHours: < 48 } => Invariant($"{time.TotalHours:0.#} hours"),
        _ => Invariant($"{time.TotalDays:0.#} days"),
    };

    public void Report(StudyProgress value)
    {
        lock (_oneAtATime)
        {
            if (value.Stage != _stage)
            {
                _stage = value.Stage;
                _started = clock.GetTimestamp();
                _said = false;
            }

            if (!_said && value.TimeLeft is { } left && left > threshold && clock.GetElapsedTime(_started) >= WarmUp)
            {
                _said = true;
                say($"{_stage} will take about {Words(left)}.");
            }
        }
    }
}
