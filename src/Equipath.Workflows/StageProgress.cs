using System.Diagnostics;

namespace Equipath.Workflows;

/// <summary>Turns the share of some work that is done into the progress of a named stage, with the time left.</summary>
internal sealed class StageProgress(string stage, IProgress<StudyProgress>? progress) : IProgress<double>
{
    private const long Pieces = 10_000;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _oneAtATime = new();

    public void Report(double value)
    {
        lock (_oneAtATime)
        {
            TimeSpan? left = value > 0.01 ? _clock.Elapsed * (1 / value - 1) : null;
            progress?.Report(new StudyProgress(stage, (long)(value * Pieces), Pieces, left));
        }
    }
}
