namespace Equipath.Sampling;

/// <summary>
/// What is kept of sampled paths: each one's cost, and its standard normals summed over windows of time. A draw is one path,
/// or around a guide one antithetic pair.
/// </summary>
internal sealed class Sample
{
    /// <summary>The most lanes of any processor. Draws are stored in multiples of it.</summary>
    private const int WidestLanes = 16;

    /// <param name="draws">How many paths, or pairs.</param>
    /// <param name="controls">2 J.</param>
    /// <param name="windows">How many windows of time; 0 keeps the costs alone.</param>
    public Sample(int draws, int controls, int windows)
    {
        (Draws, Controls) = (draws, controls);
        Stride = (draws + WidestLanes - 1) / WidestLanes * WidestLanes;
        (Costs, MirroredCosts) = (new float[Stride], new float[Stride]);
        Normals = new float[checked(windows * controls * Stride)];
        WindowEnds = new int[windows];
    }

    public int Draws { get; }

    public int Controls { get; }

    public int Stride { get; }

    /// <summary>Where each window ends, in holds from now, in rising order. The caller sets them.</summary>
    public int[] WindowEnds { get; }

    /// <summary>J of each path, with the tilt.</summary>
    public float[] Costs { get; }

    /// <summary>The same for its twin with the opposite noise.</summary>
    public float[] MirroredCosts { get; }

    /// <summary>Indexed [(window * controls + control) * stride + draw].</summary>
    public float[] Normals { get; }

    public Span<float> NormalsOf(int window, int control) => Normals.AsSpan((window * Controls + control) * Stride, Stride);
}
