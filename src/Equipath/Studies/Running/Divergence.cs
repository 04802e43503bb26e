using Equipath.Epidemic;

namespace Equipath.Studies;

/// <summary>
/// Stops a study whose figures have blown up, as noise that nothing clips or a user's own measure can make them.
/// </summary>
internal static class Divergence
{
    public static void Check(Model model, ReadOnlySpan<double> figures)
    {
        foreach (double figure in figures)
        {
            if (!(Math.Abs(figure) < Moments.Largest))
            {
                throw new InputException(
                    model.Definition.Name,
                    "a run gave a cost or an unfairness that is not a finite number.",
                    model.Definition.Fairness.Custom is null
                        ? "Lower the noise or the step, or use proportional uncertainty, which keeps shares between 0 and 1."
                        : "See that your measure gives a finite value for any burdens, including zeros.");
            }
        }
    }
}
