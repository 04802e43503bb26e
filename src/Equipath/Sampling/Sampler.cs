using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Sampling;

/// <summary>Samples paths from a state to the horizon. It serves one thread.</summary>
internal abstract class Sampler
{
    /// <summary>The fastest sampler for this model on this processor.</summary>
    public static Sampler For(Model model, double eta, Proposal proposal) =>
        Vector512.IsHardwareAccelerated ? For<WideFloats>(model, eta, proposal) : For<Floats>(model, eta, proposal);

    public static Sampler For<T>(Model model, double eta, Proposal proposal)
        where T : unmanaged, IWordLanes<T> => Plain.Covers(model.Parts) && !proposal.DrawsWorlds
        ? new Sampler<T, Plain>(model, eta, proposal)
        : new Sampler<T, Extended>(model, eta, proposal);

    /// <summary>
    /// Fills <paramref name="sample"/>. Each draw depends on the key and its own number alone, not on the lanes.
    /// </summary>
    public abstract void Draw(State state, ulong key, Sample sample);
}

/// <inheritdoc cref="Sampler"/>
internal sealed class Sampler<T, TShape> : Sampler
    where T : unmanaged, IWordLanes<T>
    where TShape : struct, IShape
{
    /// <summary>
    /// Paths advance a stretch of steps at a time: long enough to keep each loop busy, short enough to stay in cache.
    /// </summary>
    private const int OrdersInStretch = 128, LongestStretch = 20;

    private readonly Model _model;
    private readonly Proposal _proposal;
    private readonly int _controls, _stretch, _holdsInStretch;
    private readonly PathBatch<T, TShape> _paths, _mirrored;
    private readonly WorldDraws<T> _worlds;
    private readonly Aligned<T> _normals;

    public Sampler(Model model, double eta, Proposal proposal)
    {
        (_model, _proposal, _controls) = (model, proposal, 2 * model.Groups);
        _stretch = Math.Clamp(OrdersInStretch / _controls, 1, LongestStretch);
        _holdsInStretch = Math.Max(1, _stretch / proposal.Hold);
        _worlds = new WorldDraws<T>(model, proposal.DrawsWorlds, _stretch);
        _normals = new(_stretch * _controls);
        (_paths, _mirrored) = (new(model, eta, proposal, _worlds, _normals), new(model, eta, proposal, _worlds, _normals));
    }

    public override void Draw(State state, ulong key, Sample sample)
    {
        _paths.ScaleNoise(1);
        _mirrored.ScaleNoise(-1);
        Array.Clear(sample.Normals);
        for (int first = 0; first < sample.Draws; first += T.Count)
        {
            _worlds.Restart(key, first);
            DrawBatch(state, key, sample, first);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBatch(State state, ulong key, Sample sample, int first)
    {
        var generator = new NormalLanes<T>(key, first);
        var (hold, paired) = (_proposal.Hold, _proposal.IsCentred);
        int holds = (_model.Steps - state.Step + hold - 1) / hold, noisyHolds = _proposal.FirstHoldOnly ? 1 : holds;
        _paths.Restart(state);
        if (paired)
        {
            _mirrored.Restart(state);
        }

        for (int step = state.Step, period = 0; period < holds; period += _holdsInStretch)
        {
            Span<T> normals = _normals.Slice(0, Math.Min(_holdsInStretch, holds - period) * _controls);
            int noisy = Math.Clamp((noisyHolds - period) * _controls, 0, normals.Length);
            generator.Fill(normals[..noisy]);
            normals[noisy..].Clear();
            Keep(normals, period, sample, first);

            // Each hold's row is repeated for its steps. A hold longer than a stretch takes several, all with the same noise.
            int end = Math.Min(step + _holdsInStretch * hold, _model.Steps);
            for (int row = Math.Min(_stretch, end - step) - 1; hold > 1 && row > 0; row--)
            {
                _normals.Slice(row / hold * _controls, _controls).CopyTo(_normals.Slice(row * _controls, _controls));
            }

            for (int steps; step < end; step += steps)
            {
                steps = Math.Min(_stretch, end - step);
                _worlds.DrawLuck(steps);
                _paths.Advance(step, steps);
                if (paired)
                {
                    _mirrored.Advance(step, steps);
                }
            }
        }

        LanesAt(sample.Costs, first) = _paths.Finish();
        if (paired)
        {
            LanesAt(sample.MirroredCosts, first) = _mirrored.Finish();
        }
    }

    /// <summary>Adds the normals of the holds from <paramref name="period"/> on to the windows that they fall in.</summary>
    private void Keep(ReadOnlySpan<T> normals, int period, Sample sample, int first)
    {
        for (int window = 0; window < sample.WindowEnds.Length; window++)
        {
            for (; period < sample.WindowEnds[window] && !normals.IsEmpty; period++, normals = normals[_controls..])
            {
                for (int control = 0; control < _controls; control++)
                {
                    LanesAt(sample.NormalsOf(window, control), first) += normals[control];
                }
            }
        }
    }

    private static ref T LanesAt(Span<float> values, int first) => ref MemoryMarshal.Cast<float, T>(values[first..])[0];
}
