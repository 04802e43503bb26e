using System.Runtime.InteropServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>The cost of a forecast's hospital overflow, and its price on each group's infected.</summary>
internal sealed class OverflowTerm(Forecast forecast, Wards wards, Aligned<Doubles> prices)
{
    /// <param name="softness">The corner at full is rounded over this share of the beds, on each side; 0 leaves it.</param>
    public double Score(double softness)
    {
        var infected = MemoryMarshal.Cast<Doubles, double>(forecast.Infected.Span);
        var infectedPrices = MemoryMarshal.Cast<Doubles, double>(prices.Span);
        var (served, stride, price) = (wards.GroupsPerWard, forecast.Width * Doubles.Count, wards.Price * forecast.Model.Step);
        double overflow = 0;
        for (int step = forecast.FirstStep; step < forecast.Model.Steps; step++)
        {
            for (int ward = 0; ward < wards.Beds.Length; ward++)
            {
                ReadOnlySpan<double> demand = wards.Demand.AsSpan(ward * served, served);
                int at = step * stride + ward * served;
                double excess = -wards.Beds[ward], width = softness * wards.Beds[ward];
                for (int j = 0; j < demand.Length; j++)
                {
                    excess += demand[j] * infected[at + j];
                }

                double slope = excess >= width ? 1 : excess <= -width ? 0 : (excess + width) / (2 * width);
                overflow += excess >= width ? excess : slope * slope * width;
                for (int j = 0; j < demand.Length; j++)
                {
                    infectedPrices[at + j] = price * slope * demand[j];
                }
            }
        }

        return price * overflow;
    }
}
