using System.Runtime.ExceptionServices;

namespace Equipath.Numerics;

/// <summary>
/// Threads that share out blocks of work lasting only microseconds, for which waking the thread pool is too slow: between
/// jobs they spin. Blocks are cut by the size of the work, never by the number of threads, so that cannot change a digit.
/// </summary>
internal sealed class Crew : IDisposable
{
    /// <summary>Integers between one worker's count and the next, so that each has cache lines of its own.</summary>
    private const int Apart = 32;

    private readonly Thread[] _threads;

    /// <summary>
    /// How many blocks of each worker's share are unclaimed. A worker does its own before it takes another's, so the same
    /// blocks, and their data, stay on the same core from job to job.
    /// </summary>
    private readonly int[] _unclaimed;

    private Action<int, int>? _work;
    private ExceptionDispatchInfo? _failure;
    private int _blocks, _unfinished;
    private volatile bool _dismissed;

    public Crew(int threads)
    {
        _threads = new Thread[Math.Clamp(threads, 1, Environment.ProcessorCount) - 1];
        _unclaimed = new int[Size * Apart];
        for (int at = 0; at < _threads.Length; at++)
        {
            int worker = at + 1;
            _threads[at] = new Thread(() => Help(worker)) { IsBackground = true };
            _threads[at].Start();
        }
    }

    /// <summary>Only the calling thread. Any number of threads may use it at once.</summary>
    public static Crew Solo { get; } = new(1);

    public int Size => _threads.Length + 1;

    /// <summary>Calls work(block, worker) for every block, and returns when all are done.</summary>
    public void Share(int blocks, Action<int, int> work)
    {
        if (_threads.Length == 0 || blocks == 1)
        {
            for (int block = 0; block < blocks; block++)
            {
                work(block, 0);
            }

            return;
        }

        (_work, _blocks, _unfinished) = (work, blocks, blocks);
        for (int owner = Size - 1; owner >= 0; owner--)
        {
            Volatile.Write(ref _unclaimed[owner * Apart], FirstOf(owner + 1) - FirstOf(owner));
        }

        for (SpinWait wait = default; Volatile.Read(ref _unfinished) > 0;)
        {
            if (!TryAny(0))
            {
                wait.SpinOnce(sleep1Threshold: -1);
            }
        }

        Interlocked.Exchange(ref _failure, null)?.Throw();
    }

    public void Dispose()
    {
        _dismissed = true;
        foreach (var thread in _threads)
        {
            thread.Join();
        }
    }

    private void Help(int worker)
    {
        for (SpinWait wait = default; !_dismissed;)
        {
            if (TryAny(worker))
            {
                wait.Reset();
            }
            else
            {
                wait.SpinOnce(sleep1Threshold: 20_000);
            }
        }
    }

    private int FirstOf(int owner) => owner * _blocks / Size;

    private bool TryAny(int worker)
    {
        for (int offset = 0; offset < Size; offset++)
        {
            if (TryBlock((worker + offset) % Size, worker))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryBlock(int owner, int worker)
    {
        ref int unclaimed = ref _unclaimed[owner * Apart];
        int left = Volatile.Read(ref unclaimed);
        if (left == 0 || Interlocked.CompareExchange(ref unclaimed, left - 1, left) != left)
        {
            return left != 0;
        }

        try
        {
            _work!(FirstOf(owner) + left - 1, worker);
        }
        catch (Exception exception)
        {
            _failure = ExceptionDispatchInfo.Capture(exception);
        }

        Interlocked.Decrement(ref _unfinished);
        return true;
    }
}
