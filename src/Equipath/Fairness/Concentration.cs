using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>A / mu. As a penalty, its absolute value.</summary>
internal sealed class Concentration()
    : Measure("concentration", "how far the burden leans to the poor (negative) or the rich, from -1 to 1")
{
    public override bool UsesRanks => true;

    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population);

    private sealed class Arithmetic<T>(Population population) : RelativeFormula<T>(population)
        where T : unmanaged, ILanes<T>
    {
        private readonly AbsoluteConcentration.Arithmetic<T> _absolute = new(population, 1);

        public override T Penalty(ReadOnlySpan<T> burdens) => T.Abs(Value(burdens));

        protected override T Of(ReadOnlySpan<T> relative) => _absolute.Value(relative);

        protected override T SmoothOf(ReadOnlySpan<T> relative, double width, Span<T> gradient) =>
            _absolute.Smooth(relative, new Smoothing(width, 1), gradient);
    }
}
