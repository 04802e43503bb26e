using static System.FormattableString;

namespace Equipath.Cli;

/// <summary>Says once, as a stage starts, how long it will take, if that is over <paramref name="worthSaying"/>.</summary>
internal sealed class TimeEstimate(Action<string> say, TimeSpan worthSaying, TimeProvider clock) : IProgress<StudyProgress>
{
    /// <summary>Earlier estimates are far too long, since the code is still being compiled.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(4);

    private readonly Lock _turn = new();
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
        lock (_turn)
        {
            if (value.Stage != _stage)
            {
                (_stage, _started, _said) = (value.Stage, clock.GetTimestamp(), false);
            }

            if (!_said && value.TimeLeft is { } left && left > worthSaying && clock.GetElapsedTime(_started) >= Settling)
            {
                _said = true;
                say($"{_stage} will take about {Words(left)}.");
            }
        }
    }
}
