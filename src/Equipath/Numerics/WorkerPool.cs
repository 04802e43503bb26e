using System.Runtime.ExceptionServices;

namespace Equipath.Numerics;

/// <summary>
/// The threads behind all parallel work. A job may last only microseconds, for which waking a sleeping thread is too slow, so an
/// idle thread spins for a moment before it sleeps. Callers cut work so that the number of threads cannot change a digit.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    /// <summary>The distance between two workers' counts, in integers, which keeps them on separate cache lines.</summary>
    private const int Apart = 32;

    private const int SpinsBeforeSleep = 20_000;

    private readonly Thread[] _threads;

    /// <summary>
    /// How many blocks of each worker's share are unclaimed. A worker does its own before it takes another's, so the same
    /// blocks, and their data, stay on the same core from job to job.
    /// </summary>
    private readonly int[] _unclaimed;

    private Action<int, int>? _work;
    private ExceptionDispatchInfo? _failure;
    private int _blocks;
    private int _unfinished;
    private volatile bool _disposed;

    /// <param name="threads">How many work at once, counting the caller's.</param>
    public WorkerPool(int threads)
    {
        _threads = new Thread[Math.Max(threads, 1) - 1];
        _unclaimed = new int[Size * Apart];
        for (int at = 0; at < _threads.Length; at++)
        {
            int worker = at + 1;
            _threads[at] = new Thread(() => Serve(worker)) { IsBackground = true };
            _threads[at].Start();
        }
    }

    /// <summary>Does everything on the calling thread. Any number of threads may use it at once.</summary>
    public static WorkerPool Sequential { get; } = new(1);

    public int Size => _threads.Length + 1;

    /// <summary>Whether a block of the present job has thrown, so that the others may as well stop.</summary>
    public bool HasFailed => Volatile.Read(ref _failure) is not null;

    /// <summary>Calls work(block, worker) for every block, and returns when all are done.</summary>
    public void Run(int blocks, Action<int, int> work)
    {
        if (_threads.Length == 0 || blocks == 1)
        {
            for (int block = 0; block < blocks; block++)
            {
                work(block, 0);
            }

            return;
        }

        _work = work;
        _blocks = blocks;
        _unfinished = blocks;
        for (int owner = Size - 1; owner >= 0; owner--)
        {
            Volatile.Write(ref _unclaimed[owner * Apart], FirstOf(owner + 1) - FirstOf(owner));
        }

        for (SpinWait wait = default; Volatile.Read(ref _unfinished) > 0;)
        {
            WorkOrWait(0, ref wait);
        }

        Interlocked.Exchange(ref _failure, null)?.Throw();
    }

    public void Dispose()
    {
        _disposed = true;
        foreach (var thread in _threads)
        {
            thread.Join();
        }
    }

    private void Serve(int worker)
    {
        for (SpinWait wait = default; !_disposed;)
        {
            WorkOrWait(worker, ref wait);
        }
    }

    private int FirstOf(int owner) => owner * _blocks / Size;

    private void WorkOrWait(int worker, ref SpinWait wait)
    {
        for (int offset = 0; offset < Size; offset++)
        {
            if (TryBlock((worker + offset) % Size, worker))
            {
                wait.Reset();
                return;
            }
        }

        wait.SpinOnce(SpinsBeforeSleep / Size);
    }

    /// <returns>Whether the owner had blocks left, even if another worker claimed the next one first.</returns>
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
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
        }

        Interlocked.Decrement(ref _unfinished);
        return true;
    }
}
