using System.Runtime.ExceptionServices;

namespace Equipath.Numerics;

/// <summary>
/// Spreads pieces of work over an exact number of threads. The first exception stops the rest and is thrown as it is.
/// </summary>
internal static class Workers
{
    /// <summary>Calls <paramref name="next"/> on each thread, with that thread's own tools, until it returns false.</summary>
    public static void Repeat<TTools>(int threads, Func<TTools> newTools, Func<TTools, bool> next)
    {
        ExceptionDispatchInfo? failure = null;
        Thread[] others =
            [.. Enumerable.Range(1, Math.Max(0, threads - 1)).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(others, thread => thread.Start());
        Work();
        Array.ForEach(others, thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                for (TTools tools = newTools(); Volatile.Read(ref failure) is null && next(tools);)
                {
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }

    public static void For<TTools>(int count, int threads, Func<TTools> newTools, Action<TTools, int> body)
    {
        int taken = -1;
        Repeat(Math.Min(threads, count), newTools, tools =>
        {
            int index = Interlocked.Increment(ref taken);
            if (index < count)
            {
                body(tools, index);
            }

            return index < count;
        });
    }

    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, int threads, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        For(items.Count, threads, () => results, (into, index) => into[index] = map(items[index]));
        return results;
    }
}
