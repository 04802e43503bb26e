using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The unfairness of a forecast, and its price on each burden. A measure looks across groups, so here consecutive steps lie
/// side by side in the lanes.
/// </summary>
internal sealed class UnfairnessTerm
{
    private readonly Forecast _forecast;
    private readonly Aligned<Doubles> _prices;
    private readonly Crew _crew;
    private readonly Desk[] _desks;
    private readonly Action<int, int> _scoreBlock;
    private readonly int _rowsPerBlock;
    private readonly double[] _blockSums;
    private Softness? _softness;
    private double _eta;

    /// <param name="forecast">Whose burdens are judged.</param>
    /// <param name="prices">Receives eta dU/dy, by step and group.</param>
    /// <param name="crew">Who does it.</param>
    public UnfairnessTerm(Forecast forecast, Aligned<Doubles> prices, Crew crew)
    {
        var model = forecast.Model;
        (_forecast, _prices, _crew, _scoreBlock) = (forecast, prices, crew, ScoreBlock);
        _rowsPerBlock = Math.Max(1, 192 / model.Groups);
        _blockSums = new double[Lanes.Needed<Doubles>(model.Steps + 1) / _rowsPerBlock + 1];
        _desks = [.. Enumerable.Range(0, crew.Size).Select(_ => new Desk(model.Judge, _rowsPerBlock * model.Groups))];
    }

    /// <summary>Unfairness from now on, by the true measure.</summary>
    public double Exact() => Score(null, 0);

    /// <summary>The same with its corners rounded off. Also sets the prices.</summary>
    public double Smooth(Softness softness, double eta) => Score(softness, eta);

    private double Score(Softness? softness, double eta)
    {
        (_softness, _eta) = (softness, eta);
        int rows = Lanes.Needed<Doubles>(_forecast.Model.Steps + 1 - _forecast.FirstStep);
        int blocks = (rows + _rowsPerBlock - 1) / _rowsPerBlock;
        _crew.Share(blocks, _scoreBlock);
        double sum = 0;
        foreach (double part in _blockSums.AsSpan(0, blocks))
        {
            sum += part;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScoreBlock(int block, int worker)
    {
        var (model, desk) = (_forecast.Model, _desks[worker]);
        var (judge, groups, last) = (model.Judge, model.Groups, model.Steps);
        int first = _forecast.FirstStep + block * _rowsPerBlock * Doubles.Count;
        int rows = Math.Min(_rowsPerBlock, Lanes.Needed<Doubles>(last + 1 - first));
        TurnIn(first, rows, desk.Burdens.Span);
        Doubles sum = default, steps = Doubles.Sequence(first), horizon = Doubles.All(last), dt = Doubles.All(model.Step);
        for (int row = 0; row < rows; row++, steps += Doubles.All(Doubles.Count))
        {
            Doubles days = Doubles.IfLess(steps, horizon, dt, Doubles.IfLess(horizon, steps, default, Doubles.All(1)));
            var burdens = desk.Burdens.Slice(row * groups, groups);
            var members = judge.Gather<Doubles>(burdens, desk.Members.Span);
            if (_softness is not { } softness)
            {
                sum += days * desk.Formula.Penalty(members);
                continue;
            }

            sum += days * desk.Formula.Smooth(members, softness, desk.Gradient.Span);
            Doubles weight = days * Doubles.All(_eta);
            for (int j = 0; j < burdens.Length; j++)
            {
                burdens[j] = judge.BetweenClasses
                    ? weight * Doubles.All(judge.Weight[j]) * desk.Gradient[judge.MemberOf[j]]
                    : weight * desk.Gradient[j];
            }
        }

        if (_softness is not null)
        {
            TurnOut(first, rows, desk.Burdens.Span);
        }

        _blockSums[block] = Doubles.Sum(sum);
    }

    /// <summary>From groups in the lanes to steps in the lanes. Lanes past the horizon repeat it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TurnIn(int first, int rows, Span<Doubles> turned)
    {
        var (groups, last, stride) = (_forecast.Model.Groups, _forecast.Model.Steps, _forecast.Width * Doubles.Count);
        var from = MemoryMarshal.Cast<Doubles, double>(_forecast.Burdens.Span);
        for (int offset = 0; offset < rows * Doubles.Count; offset++)
        {
            var source = from.Slice(Math.Min(first + offset, last) * stride, groups);
            var row = turned.Slice((int)((uint)offset / Doubles.Count) * groups, source.Length);
            for (int j = 0; j < source.Length; j++)
            {
                Doubles.Set(ref row[j], offset & (Doubles.Count - 1), source[j]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TurnOut(int first, int rows, ReadOnlySpan<Doubles> turned)
    {
        var (groups, last, stride) = (_forecast.Model.Groups, _forecast.Model.Steps, _forecast.Width * Doubles.Count);
        var to = MemoryMarshal.Cast<Doubles, double>(_prices.Span);
        for (int offset = 0, end = Math.Min(rows * Doubles.Count, last + 1 - first); offset < end; offset++)
        {
            var target = to.Slice((first + offset) * stride, groups);
            var row = turned.Slice((int)((uint)offset / Doubles.Count) * groups, target.Length);
            for (int j = 0; j < target.Length; j++)
            {
                target[j] = Doubles.Get(row[j], offset & (Doubles.Count - 1));
            }
        }
    }

    /// <summary>One worker's scratch space.</summary>
    private sealed class Desk(Judge judge, int burdens)
    {
        public Formula<Doubles> Formula { get; } = judge.Measure.For<Doubles>(judge.Population);

        public Aligned<Doubles> Burdens { get; } = new(burdens);

        public Aligned<Doubles> Members { get; } = new(judge.Population.Count);

        public Aligned<Doubles> Gradient { get; } = new(judge.Population.Count);
    }
}
