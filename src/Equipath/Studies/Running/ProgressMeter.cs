using System.Diagnostics;

namespace Equipath.Studies;

/// <summary>Reports the progress of one stage, at most ten times a second, with the time left at the pace so far.</summary>
internal sealed class ProgressMeter
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.1);

    /// <summary>The first pieces are slowed by compilation, so the pace is taken from the end of this time.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(0.5);

    private readonly IProgress<StudyProgress>? _progress;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _lock = new();
    private readonly long _batch;
    private StudyProgress _state;
    private TimeSpan _reported;
    private (TimeSpan Time, long Done) _origin;

    /// <param name="progress">Whom to tell, if anyone.</param>
    /// <param name="stage">What is being done.</param>
    /// <param name="total">The number of pieces, or 0 if it is not known.</param>
    /// <param name="done">Those that were done before.</param>
    /// <param name="batch">How many pieces in a row make a fair sample of them all.</param>
    public ProgressMeter(IProgress<StudyProgress>? progress, string stage, long total, long done = 0, long batch = 1)
    {
        _progress = progress;
        _batch = batch;
        _origin = (TimeSpan.Zero, done);
        _state = new StudyProgress(stage, done, total, null);
        progress?.Report(_state);
    }

    /// <summary>Whether the total is only a guess, which is raised whenever it is reached.</summary>
    public bool IsOpenEnded { get; init; }

    public void Advance(long pieces = 1)
    {
        lock (_lock)
        {
            TimeSpan now = _clock.Elapsed;
            _state = _state with { Done = _state.Done + pieces };
            _state = IsOpenEnded && _state.Done >= _state.Total ? _state with { Total = _state.Done + 1 } : _state;
            _origin = now < WarmUp && _state.Done - _origin.Done >= _batch ? (now, _state.Done) : _origin;
            if (_progress is null || pieces == 0 || now - _reported < Interval && _state.Done != _state.Total)
            {
                return;
            }

            long timed = _state.Done - _origin.Done;
            bool paceIsKnown = _state.Total > 0 && timed >= _batch && now >= 2 * WarmUp;
            _reported = now;
            _progress.Report(
                _state with { TimeLeft = paceIsKnown ? (now - _origin.Time) / timed * (_state.Total - _state.Done) : null });
        }
    }
}
