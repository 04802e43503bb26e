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

    /// <summary>Fills <paramref name="sample"/>. Each draw depends on the key and its own number alone, not on the lanes.</summary>
    public abstract void Draw(State state, ulong key, Sample sample);
}

/// <inheritdoc cref="Sampler"/>
internal sealed class Sampler<T, TShape> : Sampler
    where T : unmanaged, IWordLanes<T>
    where TShape : struct, IShape
{
    /// <summary>Normals are made about this many vectors at a time: enough to keep the generator busy, few enough to stay in cache.</summary>
    private const int Buffered = 96;

    private readonly Model _model;
    private readonly Proposal _proposal;
    private readonly PathBatch<T, TShape> _paths, _mirrored;
    private readonly WorldDraws<T> _worlds;
    private readonly T[] _normals, _deviations, _orders, _mirroredOrders;

    public Sampler(Model model, double eta, Proposal proposal)
    {
        (_model, _proposal) = (model, proposal);
        int controls = 2 * model.Groups;
        _worlds = new WorldDraws<T>(model, proposal.DrawsWorlds);
        (_paths, _mirrored) = (new(model, eta, _worlds.Rates), new(model, eta, _worlds.Rates));
        _normals = new T[Math.Max(1, Buffered / controls) * controls];
        (_deviations, _orders, _mirroredOrders) = (new T[controls], new T[controls], new T[controls]);
    }

    public override void Draw(State state, ulong key, Sample sample)
    {
        Lanes.Spread<double, T, T>(_proposal.Deviation, _deviations);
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
        var (steps, hold, controls, paired) = (_model.Steps, _proposal.Hold, _orders.Length, _proposal.Centre is not null);
        int noisy = _proposal.FirstHoldOnly ? 1 : (steps - state.Step + hold - 1) / hold;
        Span<T> unused = default;
        T tilt = default;
        _paths.Restart(state);
        if (paired)
        {
            _mirrored.Restart(state);
        }

        for (int step = state.Step, period = 0, window = 0; step < steps; period++)
        {
            if (unused.IsEmpty && period < noisy)
            {
                unused = _normals.AsSpan(0, Math.Min(_normals.Length / controls, noisy - period) * controls);
                generator.Fill(unused);
            }

            ReadOnlySpan<T> normals = period < noisy ? unused[..controls] : default;
            unused = unused[normals.Length..];
            while (window < sample.WindowEnds.Length && period >= sample.WindowEnds[window])
            {
                window++;
            }

            if (window < sample.WindowEnds.Length)
            {
                Keep(normals, sample, window, first);
            }

            int end = Math.Min(step + hold, steps);
            if (paired)
            {
                tilt += T.All((end - step) * _model.Step) * SetPairedOrders(step / _model.StepsPerDecision, normals);
            }
            else
            {
                SetOrders(normals);
            }

            for (; step < end; step++)
            {
                var luck = TShape.IsExtended ? _worlds.NextLuck() : default;
                _paths.Advance(step, _orders, luck);
                if (paired)
                {
                    _mirrored.Advance(step, _mirroredOrders, luck);
                }
            }
        }

        LanesAt(sample.Costs, first) = _paths.Finish() + tilt;
        if (paired)
        {
            LanesAt(sample.MirroredCosts, first) = _mirrored.Finish() - tilt;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetOrders(ReadOnlySpan<T> normals)
    {
        Span<T> orders = _orders.AsSpan(0, normals.Length), deviations = _deviations.AsSpan(0, normals.Length);
        for (int control = 0; control < normals.Length; control++)
        {
            orders[control] = deviations[control] * normals[control];
        }
    }

    /// <summary>Sets the centre plus and minus the noise, and returns what that noise is charged a day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T SetPairedOrders(int decision, ReadOnlySpan<T> normals)
    {
        T charge = default;
        for (int kind = 0, control = 0; kind < 2; kind++)
        {
            ReadOnlySpan<double> centre = _proposal.Centre!.Control(decision, kind), tilt = _proposal.Tilt!.Control(decision, kind);
            for (int j = 0; j < centre.Length; j++, control++)
            {
                T order = T.All(centre[j]), noise = normals.IsEmpty ? default : _deviations[control] * normals[control];
                _orders[control] = order + noise;
                _mirroredOrders[control] = order - noise;
                charge = T.MultiplyAdd(T.All(tilt[j]), noise, charge);
            }
        }

        return charge;
    }

    private static void Keep(ReadOnlySpan<T> normals, Sample sample, int window, int first)
    {
        for (int control = 0; control < normals.Length; control++)
        {
            LanesAt(sample.NormalsOf(window, control), first) += normals[control];
        }
    }

    private static ref T LanesAt(Span<float> values, int first) => ref MemoryMarshal.Cast<float, T>(values[first..])[0];
}
