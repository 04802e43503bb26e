using Equipath.Epidemic;

namespace Equipath.Studies;

/// <summary>What is followed by day.</summary>
internal enum PathKind
{
    Infected,
    Deceased,
    Vaccination,
    Lockdown,
}

/// <summary>
/// Which days of which units a tally keeps. Days are thinned evenly, so that the room needed has a ceiling.
/// </summary>
/// <param name="Scope">Whom it covers.</param>
/// <param name="First">The first of its <see cref="ReportingUnits"/>.</param>
/// <param name="Count">How many of them it has.</param>
/// <param name="Steps">Which of the model's days are kept, from the first to the last.</param>
internal sealed record PathLayout(TrajectoryScope Scope, int First, int Count, int[] Steps)
{
    public const int KindCount = 4;

    /// <summary>Percentiles take a kilobyte a value, so they are kept for no more groups or classes than this.</summary>
    private const int MostWithBands = 200;

    private const int MostIntervals = 730, LeastIntervals = 6;

    /// <summary>The most units times days, with and without percentiles.</summary>
    private const int BandedRoom = 4000, PlainRoom = 30_000;

    public bool HasBands => Count <= MostWithBands;

    public int Size => KindCount * Steps.Length * Count;

    public static PathLayout[] Of(Model model, ReportingUnits units) =>
    [
        Thin(model, TrajectoryScope.Overall, ReportingUnits.Everyone, 1),
        Thin(model, TrajectoryScope.Class, ReportingUnits.FirstClass, units.ClassCount),
        Thin(model, TrajectoryScope.Group, units.FirstGroup, model.Groups),
    ];

    /// <summary>Where the values of a series at one of <see cref="Steps"/> start. The units follow one another.</summary>
    public int Start(PathKind kind, int point) => ((int)kind * Steps.Length + point) * Count;

    private static PathLayout Thin(Model model, TrajectoryScope scope, int first, int count)
    {
        int room = (count <= MostWithBands ? BandedRoom : PlainRoom) / Math.Max(1, count);
        int intervals = Math.Clamp(room, LeastIntervals, MostIntervals), later = model.Days.Length - 1 - model.Steps;

        // An aftermath gets at most a third of the room, and every other day.
        int laterStride = Math.Max(2, (int)Math.Ceiling(later / (intervals / 3.0)));
        int laterIntervals = (later + laterStride - 1) / laterStride;
        int stride = (int)Math.Ceiling((double)model.Steps / (intervals - laterIntervals));

        // Where steps must be skipped, whole days read better than odd fractions of them.
        int perDay = (int)Math.Round(1 / model.Step);
        if (stride > 1 && Math.Abs(perDay * model.Step - 1) < 1e-9)
        {
            stride = Enumerable.Range(stride, perDay).First(steps => steps % perDay == 0 || perDay % steps == 0);
        }

        int[] steps =
        [
            .. Enumerable.Range(0, (model.Steps + stride - 1) / stride).Select(point => point * stride),
            .. Enumerable.Range(0, laterIntervals).Select(point => model.Steps + point * laterStride),
            model.Steps + later,
        ];
        return new PathLayout(scope, first, count, steps);
    }
}
