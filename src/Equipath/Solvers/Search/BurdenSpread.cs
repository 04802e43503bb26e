using Equipath.Epidemic;
using Equipath.Models;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>How far noise carries the burdens from their noise-free path, when a schedule is followed blindly.</summary>
internal static class BurdenSpread
{
    /// <summary>Enough paths of single groups for a rough figure.</summary>
    private const int GroupPaths = 64;

    /// <summary>The mean distance as a share of the mean burden. It uses noise of its own, the same for every study.</summary>
    public static double Of(Model model, OrderTable schedule)
    {
        var noise = new WorldNoise(model);
        var orders = new Orders(model);
        Partition parts = model.Fairness.Parts;
        double[] gaps = new double[model.Groups], partGaps = new double[parts.Count];
        double distance = 0, burden = 0;
        for (int path = 0; path * model.Groups < GroupPaths; path++)
        {
            World calm = new(model), noisy = new(model);
            noise.Restart(0, -1 - path);
            for (int step = 0; step < model.Days.Length - 1; step++)
            {
                schedule.CopyTo(step < model.Steps ? step / model.StepsPerDecision : model.Decisions, orders);
                calm.Advance(orders, null);
                noisy.Advance(orders, noise);
                if (!model.Diagram.SumsUnfairnessOverTime && step < model.Days.Length - 2)
                {
                    continue;
                }

                for (int j = 0; j < gaps.Length; j++)
                {
                    gaps[j] = noisy.State[Observable.Burden][j] - calm.State[Observable.Burden][j];
                }

                parts.Average(gaps, partGaps);
                burden += calm.State.People(Observable.Burden);
                for (int part = 0; part < parts.Count; part++)
                {
                    distance += parts.Populations[part] * Math.Abs(partGaps[part]);
                }
            }
        }

        return burden > 0 && double.IsFinite(distance) ? distance / burden : 0;
    }
}
