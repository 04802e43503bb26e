using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Sampling;

/// <summary>Samples paths from a state to the end. It serves one thread.</summary>
internal abstract class Sampler
{
    /// <summary>The fastest sampler on this processor.</summary>
    public static Sampler For(Model model, double eta, Proposal proposal) => WideFloats.IsSupported
        ? new Sampler<WideFloats>(model, eta, proposal)
        : new Sampler<Floats>(model, eta, proposal);

    /// <summary>
    /// Fills <paramref name="sample"/>. Each draw depends on the key and its own number alone, not on the lanes.
    /// </summary>
    public abstract void Draw(State state, ulong key, Sample sample);
}

/// <inheritdoc cref="Sampler"/>
internal sealed class Sampler<T> : Sampler
    where T : unmanaged, IWordLanes<T>
{
    /// <summary>
    /// Paths advance a stretch of steps at a time: long enough to keep a loop busy, short enough to stay in cache.
    /// </summary>
    private const int OrdersInStretch = 128, LongestStretch = 20;

    private readonly TimeGrid _grid;
    private readonly Proposal _proposal;
    private readonly WorldDraws<T> _worlds;
    private readonly Aligned<T> _normals;
    private readonly PathBatch<T> _paths;
    private readonly PathBatch<T>? _mirrored;

    /// <summary>Pairs of orders, of which the first takes the noise of the second because their groups share an order.</summary>
    private readonly (int Order, int Leader)[] _followers;

    /// <summary>The orders of one decision: controls times groups.</summary>
    private readonly int _orders;
    private readonly int _stretch;
    private readonly int _hold;
    private readonly int _holdsInStretch;

    public Sampler(Model model, double eta, Proposal proposal)
    {
        _grid = model.PlanningGrid;
        _proposal = proposal;
        _orders = proposal.Deviation.Length;
        _stretch = Math.Clamp(OrdersInStretch / _orders, 1, LongestStretch);
        _hold = proposal.Hold * _grid.Substeps;
        _holdsInStretch = Math.Max(1, _stretch / _hold);
        _worlds = new WorldDraws<T>(model, proposal.DrawsWorlds, _stretch);
        _normals = new(_stretch * _orders + 1);
        _paths = new(model, eta, proposal, _worlds, _normals);
        _mirrored = proposal.IsCentred ? new(model, eta, proposal, _worlds, _normals) : null;
        _followers =
        [
            .. from control in model.Controls.Index()
               from groups in control.Item.SharedBy?.Members ?? []
               from j in groups.Skip(1)
               select (control.Index * model.Groups + j, control.Index * model.Groups + groups[0]),
        ];
    }

    public override void Draw(State state, ulong key, Sample sample)
    {
        _paths.ScaleNoise(1);
        _mirrored?.ScaleNoise(-1);
        Array.Clear(sample.Normals);
        for (int first = 0; first < sample.Draws; first += T.Count)
        {
            _worlds.Restart(key, first);
            _paths.Restart(state);
            _mirrored?.Restart(state);
            FollowOrders(state.Step * _grid.Substeps, new NormalLanes<T>(key, first), sample, first);
            if (_grid.Steps > _grid.OrderedSteps)
            {
                _normals.Span.Clear();
                Advance(_grid.OrderedSteps, _grid.Steps);
            }

            LanesAt(sample.Costs, first) = _paths.Finish();
            if (_mirrored is not null)
            {
                LanesAt(sample.MirroredCosts, first) = _mirrored.Finish();
            }
        }
    }

    private static ref T LanesAt(Span<float> values, int first) => ref MemoryMarshal.Cast<float, T>(values[first..])[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowOrders(int step, NormalLanes<T> generator, Sample sample, int first)
    {
        int holds = (_grid.OrderedSteps - step + _hold - 1) / _hold, noisyHolds = _proposal.FirstHoldOnly ? 1 : holds;
        for (int hold = 0; hold < holds; hold += _holdsInStretch)
        {
            Span<T> normals = _normals.Slice(0, Math.Min(_holdsInStretch, holds - hold) * _orders);
            int noisy = Math.Clamp((noisyHolds - hold) * _orders, 0, normals.Length);
            generator.Fill(_normals.Slice(0, noisy + noisy % 2));
            normals[noisy..].Clear();
            foreach (var (order, leader) in _followers)
            {
                for (int row = 0; row < normals.Length; row += _orders)
                {
                    normals[row + order] = normals[row + leader];
                }
            }

            Keep(normals, hold, sample, first);

            // Each hold's row is repeated for its steps. A hold longer than a stretch takes several, all with the same noise.
            int end = Math.Min(step + _holdsInStretch * _hold, _grid.OrderedSteps);
            for (int row = Math.Min(_stretch, end - step) - 1; _hold > 1 && row > 0; row--)
            {
                _normals.Slice(row / _hold * _orders, _orders).CopyTo(_normals.Slice(row * _orders, _orders));
            }

            Advance(step, end);
            step = end;
        }
    }

    private void Advance(int from, int to)
    {
        for (int step = from; step < to; step += _stretch)
        {
            int steps = Math.Min(_stretch, to - step);
            _worlds.DrawNoise(step, steps);
            _paths.Advance(step, steps);
            _mirrored?.Advance(step, steps);
        }
    }

    /// <summary>Adds the normals of the holds from <paramref name="hold"/> on to the windows that they fall in.</summary>
    private void Keep(ReadOnlySpan<T> normals, int hold, Sample sample, int first)
    {
        for (int window = 0; window < sample.WindowEnds.Length; window++)
        {
            for (; hold < sample.WindowEnds[window] && !normals.IsEmpty; hold++, normals = normals[_orders..])
            {
                for (int order = 0; order < _orders; order++)
                {
                    LanesAt(sample.NormalsOf(window, order), first) += normals[order];
                }
            }
        }
    }
}
