using System.Collections.Concurrent;
using System.Diagnostics;

namespace Equipath.Studies;

/// <summary>
/// Hands out one policy of one run at a time, so that even a single run keeps every thread busy, and tallies a run once all its
/// policies are done. Whichever thread is free does the tallying; the others wait for it only if finished runs pile up.
/// </summary>
internal sealed class RunQueue(StudyLayout layout, Tally tally, int[] runs, RunHooks hooks, int threads)
{
    /// <summary>The values that finished runs may hold while they wait: 64 MB.</summary>
    private const long MostValuesWaiting = 8_000_000;

    private readonly int _policies = layout.Design.Policies.Length;
    private readonly long _mostWaiting = Math.Clamp(MostValuesWaiting / SizeOfRun(layout), 1, 16 * threads);
    private readonly Lock _handing = new();
    private readonly Lock _tallying = new();
    private readonly ConcurrentQueue<PendingRun> _finished = new();
    private readonly ConcurrentQueue<PendingRun> _spare = new();
    private readonly Stopwatch _sinceCheckpoint = Stopwatch.StartNew();
    private PendingRun? _current;
    private long _handedOut;
    private long _done;
    private bool _changedSinceCheckpoint;

    public required ProgressMeter Meter { get; init; }

    /// <summary>What goes into the tally with run 0.</summary>
    public required SolverFacts?[] Facts { get; init; }

    public (PendingRun World, int Policy)? Take()
    {
        lock (_handing)
        {
            (long run, long policy) = Math.DivRem(_handedOut, _policies);
            if (run == runs.Length)
            {
                return null;
            }

            if (policy == 0)
            {
                _current = _spare.TryDequeue(out PendingRun? spare) ? spare : new PendingRun(layout);
                _current.Run = runs[run];
                _current.Unfinished = _policies;
            }

            _handedOut++;
            return (_current!, (int)policy);
        }
    }

    /// <summary>Notes that one policy of a run is done.</summary>
    public void Finish(PendingRun world)
    {
        Interlocked.Increment(ref _done);
        if (Interlocked.Decrement(ref world.Unfinished) == 0)
        {
            _finished.Enqueue(world);
        }

        if (_tallying.TryEnter(_finished.Count > _mostWaiting ? Timeout.Infinite : 0))
        {
            try
            {
                TallyFinished();
                CheckpointIfDue();
            }
            finally
            {
                _tallying.Exit();
            }
        }
    }

    /// <summary>Tallies the runs that are waiting. It must be called once more when the threads have stopped.</summary>
    public void TallyFinished()
    {
        for (int waiting = _finished.Count; waiting > 0 && _finished.TryDequeue(out PendingRun? world); waiting--)
        {
            tally.Add(world.Run, world.Values);
            if (world.Run == 0)
            {
                Facts.CopyTo(tally.Facts, 0);
            }

            for (int policy = 0; hooks.Rows is not null && policy < _policies; policy++)
            {
                hooks.Rows(RunRow.Of(world.Run, layout.Design.Policies[policy].Id, world.Values[policy], layout));
            }

            _spare.Enqueue(world);
            _changedSinceCheckpoint = true;
        }

        Meter.Advance(Interlocked.Exchange(ref _done, 0));
    }

    private static long SizeOfRun(StudyLayout layout) =>
        layout.ScheduleCount(0)
        + layout.Design.Policies.Length * (layout.Paths.Sum(path => (long)path.Size) + 2 * layout.OutcomeCount);

    private void CheckpointIfDue()
    {
        if (hooks.Checkpoint is not null && _changedSinceCheckpoint && _sinceCheckpoint.Elapsed >= hooks.CheckpointEvery)
        {
            hooks.Checkpoint(tally);
            _changedSinceCheckpoint = false;
            _sinceCheckpoint.Restart();
        }
    }
}

/// <summary>A run whose policies are being played, or that waits to be tallied.</summary>
internal sealed class PendingRun(StudyLayout layout)
{
    /// <summary>How many of its policies are not yet done.</summary>
    public int Unfinished;

    public int Run { get; set; }

    public RunValues[] Values { get; } = [.. layout.Design.Policies.Select((_, policy) => new RunValues(layout, policy))];
}
