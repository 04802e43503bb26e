namespace Equipath.Sampling;

/// <summary>
/// What is kept of sampled paths: each one's cost, and its standard normals summed over windows of time. A draw is one path,
/// or around a guide one antithetic pair.
/// </summary>
internal sealed class Sample
{
    /// <summary>The most lanes of any processor. Draws are stored in multiples of it.</summary>
    private const int WidestLanes = 16;

    private readonly int _orders;
    private readonly int _stride;

    /// <param name="draws">How many paths, or pairs.</param>
    /// <param name="orders">The orders of one decision: controls times groups.</param>
    /// <param name="windows">How many windows of time; 0 keeps the costs alone.</param>
    public Sample(int draws, int orders, int windows)
    {
        Draws = draws;
        _orders = orders;
        _stride = (draws + WidestLanes - 1) / WidestLanes * WidestLanes;
        Costs = new float[_stride];
        MirroredCosts = new float[_stride];
        Normals = new float[checked(windows * orders * _stride)];
        WindowEnds = new int[windows];
    }

    public int Draws { get; }

    /// <summary>Where each window ends, in holds from now, in rising order. The caller sets them.</summary>
    public int[] WindowEnds { get; }

    /// <summary>J of each path, with the tilt.</summary>
    public float[] Costs { get; }

    /// <summary>The same for its twin with the opposite noise.</summary>
    public float[] MirroredCosts { get; }

    /// <summary>By window, then order, then draw.</summary>
    public float[] Normals { get; }

    public Span<float> NormalsOf(int window, int order) => Normals.AsSpan((window * _orders + order) * _stride, _stride);
}
