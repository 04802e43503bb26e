using Equipath.Epidemic;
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
        var (noise, orders, judge) = (new WorldNoise(model), new Orders(model.Groups), model.Judge);
        var (gaps, members) = (new Scalar[model.Groups], new Scalar[judge.Population.Count]);
        double distance = 0, burden = 0;
        for (int path = 0; path * model.Groups < GroupPaths; path++)
        {
            World calm = new(model), noisy = new(model);
            noise.Restart(0, -1 - path);
            for (int step = 0; step < model.Steps; step++)
            {
                schedule.CopyTo(model.DecisionAt[step], orders);
                noise.Draw(step);
                calm.Advance(orders, null);
                noisy.Advance(orders, noise);
                for (int j = 0; j < model.Groups; j++)
                {
                    Scalar expected = Dynamics<Scalar, Extended>.Burden(model.Parts, calm.State.Groups[j]);
                    gaps[j] = Dynamics<Scalar, Extended>.Burden(model.Parts, noisy.State.Groups[j]) - expected;
                    burden += model.Population[j] / model.TotalPopulation * expected;
                }

                var memberGaps = judge.Gather<Scalar>(gaps, members);
                for (int member = 0; member < memberGaps.Length; member++)
                {
                    distance += judge.Population.Shares[member] * Math.Abs(memberGaps[member]);
                }
            }
        }

        return burden > 0 && double.IsFinite(distance) ? distance / burden : 0;
    }
}
