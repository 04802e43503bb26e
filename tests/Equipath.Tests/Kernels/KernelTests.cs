using CsCheck;
using Equipath.Kernels;
using Equipath.Numerics;

namespace Equipath.Tests.Kernels;

/// <summary>Random formulas, compiled, against the same arithmetic done on plain arrays.</summary>
[Trait("Category", "Lanes")]
public sealed class KernelTests
{
    private const int Inputs = 3;

    private static readonly KernelArray Fixed = new(Timing.Fixed, 1);
    private static readonly KernelArray State = new(Timing.Current, Inputs);

    [Fact]
    public void Compiled_steps_match_plain_arithmetic_on_any_number_of_threads() =>
        Gen.Select(Gen.Int, Gen.Int[1, 23], Gen.Int[1, 3]).SampleSeeded(40, drawn =>
        {
            var (seed, groups, threads) = drawn;
            Term[] next = [.. Terms(new Random(seed), groups, coupled: seed % 2 == 0).TakeLast(Inputs)];
            double[][] expected = Values(seed, groups);
            using var pool = new WorkerPool(threads);
            GroupMatrix state = Run(next.Select((term, row) => State[row].Set(term.Formula)), expected, steps: 3, pool);
            for (int step = 0; step < 3; step++)
            {
                expected = [.. next.Select(term => term.Plain(expected)), expected[^1]];
            }

            for (int row = 0; row < Inputs; row++)
            {
                Assert.Equal(expected[row], state[row].ToArray(), (a, b) => Math.Abs(a - b) <= 1e-9 * (1 + Math.Abs(a)));
            }
        });

    [Fact]
    public void Derivatives_match_finite_differences_of_plain_arithmetic() =>
        Gen.Select(Gen.Int, Gen.Int[1, 9]).SampleSeeded(40, drawn =>
        {
            var (seed, groups) = drawn;
            Term[] outputs = [.. Terms(new Random(seed), groups, coupled: true).TakeLast(8)];
            double[][] values = Values(seed, groups);
            var derivatives = new Derivatives([.. outputs.Select(term => (term.Formula, Fixed[0].Value))]);
            GroupMatrix slopes =
                Run(Enumerable.Range(0, Inputs).Select(row => State[row].Set(derivatives[State[row]])), values, 1);
            double Sum() => outputs.Sum(term => term.Plain(values).Zip(values[^1], (value, weight) => value * weight).Sum());
            for (int row = 0; row < Inputs; row++)
            {
                double before = Sum();
                values[row][^1] += 1e-7;
                Assert.Equal((Sum() - before) / 1e-7, slopes[row][^1], 1e-3 * (1 + Math.Abs(slopes[row][^1])));
            }
        });

    [Fact]
    public void A_kernel_refuses_to_run_beyond_its_memory()
    {
        var path = new KernelArray(Timing.ByStep, 1);
        var runner = new KernelRunner<Doubles>(new([path[0].Set(1)], groups: 1, Packing.GroupsInLanes));
        Assert.Throws<InvalidOperationException>(() => runner.Run(0, 1));

        runner.Bind(path, new Aligned<Doubles>(5), firstStep: 2).Run(2, 7);

        Assert.Throws<InvalidOperationException>(() => runner.Run(1, 3));
        Assert.Throws<InvalidOperationException>(() => runner.Run(6, 8));
    }

    /// <summary>The rows of the state, and last the fixed row.</summary>
    private static double[][] Values(int seed, int groups)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Inputs + 1).Select(_ => new double[groups].Select(_ => random.NextDouble()).ToArray())];
    }

    private static GroupMatrix Run(IEnumerable<Store> stores, double[][] values, int steps, WorkerPool? pool = null)
    {
        int groups = values[0].Length;
        GroupMatrix state = new(Inputs, groups), constants = new(1, groups);
        for (int row = 0; row < values.Length; row++)
        {
            values[row].CopyTo(row < Inputs ? state[row] : constants[0]);
        }

        var runner = new KernelRunner<Doubles>(new(stores, groups, Packing.GroupsInLanes), pool: pool);
        runner.Bind(State, state).Bind(Fixed, constants).Prepare();
        runner.Run(0, steps);
        return state;
    }

    private static List<Term> Terms(Random random, int groups, bool coupled)
    {
        List<Term> terms = [new(0, _ => new double[groups]), new(Fixed[0].Value, values => values[^1])];
        terms.AddRange(Enumerable.Range(0, Inputs).Select(row => new Term(State[row].Value, values => values[row])));
        var entries = Enumerable.Range(0, groups * groups).Where(_ => random.NextDouble() < 2.0 / groups)
            .Select(at => (Row: at / groups, Column: at % groups, Value: random.NextDouble() / 2)).ToArray();
        var matrix = new SparseMatrix(groups, entries);
        var total = new PartTotal(new([.. Enumerable.Range(0, groups).Select(j => $"{j % 2}")], new double[groups]));
        while (terms.Count < 30)
        {
            Term a = terms[random.Next(terms.Count)], b = terms[random.Next(terms.Count)];
            var (x, y) = (a.Formula, b.Formula);
            Term Of(Expr formula, Func<double, double, double> plain) =>
                new(formula, values => [.. a.Plain(values).Zip(b.Plain(values), plain)]);
            Term Across(Expr formula, Func<double[], int, double> plain) =>
                new(formula, values => a.Plain(values) is var all ? [.. all.Select((_, j) => plain(all, j))] : []);
            terms.Add(random.Next(coupled ? 10 : 8) switch
            {
                0 => Of(x + y, (p, q) => p + q),
                1 => Of(x - 0.5 * y, (p, q) => p - 0.5 * q),
                2 => Of(-x * y, (p, q) => -p * q),
                3 => Of(x / (1 + y * y), (p, q) => p / (1 + q * q)),
                4 => Of(Expr.Min(x, y + 0.1), (p, q) => Math.Min(p, q + 0.1)),
                5 => Of(Expr.Max(x, y - 0.1), (p, q) => Math.Max(p, q - 0.1)),
                6 => Of(Expr.IfLess(x, 0.3, y, -x), (p, q) => p < 0.3 ? q : -p),
                7 => Of(Expr.Sqrt(1 + x * x), (p, _) => Math.Sqrt(1 + p * p)),
                8 => Across(Expr.Couple(matrix, x), (all, j) => entries.Where(e => e.Row == j).Sum(e => e.Value * all[e.Column])),
                _ => Across(Expr.Couple(total, x) / groups, (all, j) => all.Where((_, k) => k % 2 == j % 2).Sum() / groups),
            });
        }

        return terms;
    }

    private sealed record Term(Expr Formula, Func<double[][], double[]> Plain);
}
