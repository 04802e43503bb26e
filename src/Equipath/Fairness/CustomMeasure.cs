using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>
/// A user's own function as a measure. Its gradient is taken numerically, and may be of no use; sampling makes up for that.
/// </summary>
internal sealed class CustomMeasure(string name, UnfairnessFunction function) : Measure(name, "a measure of your own")
{
    public override bool HasCorners => false;

    public override Formula<T> For<T>(Population population) => new Arithmetic<T>(population, function);

    private sealed class Arithmetic<T>(Population population, UnfairnessFunction function) : Formula<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly double[] _burdens = new double[population.Count];

        public override T Value(ReadOnlySpan<T> burdens)
        {
            T value = default;
            for (int lane = 0; lane < T.Count; lane++)
            {
                T.Set(ref value, lane, Load(burdens, lane));
            }

            return value;
        }

        public override T Smooth(ReadOnlySpan<T> burdens, Smoothing smoothing, Span<T> gradient)
        {
            T value = default;
            double nudge = 1e-7 * smoothing.TypicalBurden;
            for (int lane = 0; lane < T.Count; lane++)
            {
                double here = Load(burdens, lane);
                T.Set(ref value, lane, here);
                for (int j = 0; j < _burdens.Length; j++)
                {
                    double burden = _burdens[j];
                    double up = At(j, burden + nudge) - here, down = burden < nudge ? up : here - At(j, burden - nudge);
                    _burdens[j] = burden;

                    // A jump shows on one side only, and says nothing of the slope.
                    bool jumps = Math.Abs(up - down) > 1e-4 * (Math.Abs(here) + Math.Abs(up) + Math.Abs(down));
                    double change = !jumps ? (up + down) / 2 : Math.Abs(up) < Math.Abs(down) ? up : down;
                    T.Set(ref gradient[j], lane, change / nudge);
                }
            }

            return value;
        }

        private double Load(ReadOnlySpan<T> burdens, int lane)
        {
            for (int j = 0; j < _burdens.Length; j++)
            {
                _burdens[j] = T.Get(burdens[j], lane);
            }

            return At(0, _burdens[0]);
        }

        private double At(int member, double burden)
        {
            _burdens[member] = burden;
            double value = function(_burdens, population.Shares);
            return double.IsFinite(value) || !Array.TrueForAll(_burdens, double.IsFinite) ? value : throw new InputException(
                "fairness.custom",
                "the measure returned a value that is not a finite number.",
                "Make it finite for any burdens, 0 too.");
        }
    }
}
