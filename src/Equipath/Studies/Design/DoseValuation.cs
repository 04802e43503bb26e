using System.Collections.Concurrent;
using Equipath.Epidemic;
using Equipath.Solvers;

namespace Equipath.Studies;

/// <summary>
/// What a larger daily supply is worth, found by planning again with it. A slope would overstate that, since each further dose
/// is worth less.
/// </summary>
internal sealed class DoseValuation(Model model, CancellationToken cancellation)
{
    private const double Usual = 1000;

    private readonly ConcurrentDictionary<double, Model> _withMore = [];

    /// <summary>1,000, or where that is out of proportion to the supply, the power of ten nearest a fifth of it.</summary>
    public static double StepFor(double supply) =>
        supply is 0 or (>= 500 and <= 20_000) ? Usual : Math.Max(1, Math.Pow(10, Math.Round(Math.Log10(supply / 5))));

    /// <summary>The design with the values for its plan, if doses a day are limited.</summary>
    public PolicyDesign Value(PolicyDesign design, GuidePlan plan, int threads)
    {
        if (!double.IsFinite(model.Limits.DosesPerDay))
        {
            return design;
        }

        double step = StepFor(model.Limits.DosesPerDay), worth = Worth(plan, step, threads);

        // What 1,000 add may be too little for the optimiser to resolve. It is at least their share of a larger step.
        double usual = step == Usual || step > 10 * Usual ? 0 : Worth(plan, Usual, threads);
        return design with
        {
            MoreDoses = new MoreDoses(step, worth),
            ValueOfMoreDoses = Math.Max(usual, worth * Math.Min(1, Usual / step)),
        };
    }

    private double Worth(GuidePlan plan, double more, int threads)
    {
        if (!plan.DosesAreScarce && model.Limits.DosesPerDay > 0)
        {
            return 0;
        }

        Vaccination vaccine = model.Definition.Vaccination with { DosesPerDay = model.Limits.DosesPerDay + more };
        Model richer =
            _withMore.GetOrAdd(more, _ => model.With(Scenario.Derive(model.Definition with { Vaccination = vaccine })));
        double gain = plan.Merit - GuidePlan.FindNear(plan, richer, plan.Eta, threads, cancellation).Merit;
        return Optima.IsClearlyBelow(plan.Merit - gain, plan.Merit) ? model.MoneyPerUnit * gain : 0;
    }
}
