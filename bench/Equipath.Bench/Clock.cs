using System.Diagnostics;

namespace Equipath.Bench;

/// <summary>Times pieces of work against each other, and reports ratios against their targets.</summary>
internal static class Clock
{
    public static int Misses { get; private set; }

    public static double Milliseconds(Action work)
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    public static double Median(int repeats, Func<double> measure) =>
        Median([.. Enumerable.Range(0, repeats).Select(_ => measure())]);

    /// <summary>The medians of two measurements taken in turn, so that a change in the machine's load falls on both.</summary>
    public static (double First, double Second) InTurn(int repeats, Func<double> first, Func<double> second)
    {
        // Until the runtime has recompiled the hot methods, times say nothing.
        for (var warming = Stopwatch.StartNew(); warming.ElapsedMilliseconds < 1000;)
        {
            _ = first() + second();
        }

        (double First, double Second)[] pairs = [.. Enumerable.Range(0, repeats).Select(_ => (first(), second()))];
        return (Median([.. pairs.Select(pair => pair.First)]), Median([.. pairs.Select(pair => pair.Second)]));
    }

    public static (double First, double Second) InTurn(int repeats, Action first, Action second) =>
        InTurn(repeats, () => Milliseconds(first), () => Milliseconds(second));

    public static void AtMost(double target, string what, (double First, double Second) times) =>
        Report(what, times, $"at most {target}", times.First / times.Second <= target);

    public static void AtLeast(double target, string what, (double First, double Second) times) =>
        Report(what, times, $"at least {target}", times.First / times.Second >= target);

    public static void Report(string what, (double First, double Second) values, string target, bool met)
    {
        Misses += met ? 0 : 1;
        Console.WriteLine($"{what}: {values.First:0.###} / {values.Second:0.###} = {values.First / values.Second:0.####} "
            + $"({target}: {(met ? "met" : "MISSED")})");
    }

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);
}
