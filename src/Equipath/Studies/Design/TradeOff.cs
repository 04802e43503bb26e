using System.Globalization;

namespace Equipath.Studies;

/// <summary>The mean cost and unfairness of the optimal policy at a weight: a point of the frontier.</summary>
internal readonly record struct TradeOff(double Eta, double Cost, double Unfairness)
{
    /// <summary>
    /// The weight at which this point's unfairness would count for as much as its cost. Searches for a weight are made in
    /// multiples of it, which is what frees them from the unit of money, the measure and the number of groups.
    /// </summary>
    public double Balance => (Cost > 0 ? Cost : 1) / Math.Abs(Unfairness);

    public static TradeOff Of(PolicyResult policy) => new(policy.Eta, policy.Cost.Mean, policy.Unfairness.Mean);

    /// <summary>A weight that a person can read and type back in.</summary>
    public static double Round(double eta, int digits) =>
        double.Parse(eta.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The share by which unfairness is below that of another point.</summary>
    public double CutFrom(TradeOff other) =>
        other.Unfairness == 0 ? 0 : (other.Unfairness - Unfairness) / Math.Abs(other.Unfairness);

    /// <summary>The share by which cost is above that of another point.</summary>
    public double RiseFrom(TradeOff other) => other.Cost == 0 ? Math.Sign(Cost) : (Cost - other.Cost) / Math.Abs(other.Cost);
}
