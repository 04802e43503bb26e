using Equipath.Epidemic;

namespace Equipath.Sampling;

/// <summary>lambda, the temperature of the path integral, and whether the paper's condition lambda R⁻¹ = Sigma holds.</summary>
/// <param name="Lambda">lambda, in the objective's unit. Always above 0.</param>
/// <param name="Failure">Why the condition fails and how lambda was chosen instead, as a sentence; null when it holds.</param>
internal sealed record Temperature(double Lambda, string? Failure)
{
    private const string Instead = "so paths are sampled with covariance lambda / cost, not with the scenario's noise.";

    public bool ConditionHolds => Failure is null;

    public static Temperature Of(Scenario scenario) => Of(Model.Of(scenario));

    public static Temperature Of(Model model)
    {
        double meanSize = model.TotalPopulation / model.Groups / model.MoneyPerUnit;
        double[] products = [.. model.Controls.Select(control => meanSize * control.QuadraticCost * Math.Pow(control.Noise, 2))];
        if (!model.IsAdditive || products.Max() == 0)
        {
            // The noise is then small against any real order: 1% a day, or a tenth of full strictness.
            double lambda = meanSize * model.Controls.Min(one => one.QuadraticCost * Math.Pow(one.IsStrictness ? 0.1 : 0.01, 2));
            string cause = products.Max() == 0 ? "Orders have no noise" : "Noise is proportional, not additive";
            return new(lambda, $"{cause}, {Instead}");
        }

        if (products.Max() - products.Min() > 1e-9 * products.Max())
        {
            double geometricMean = Math.Exp(products.Where(product => product > 0).Average(Math.Log));
            return new(geometricMean, $"Cost times noise squared differs between vaccination and lockdown, {Instead}");
        }

        bool equal = model.Population.All(people => Math.Abs(people / model.Population[0] - 1) < 1e-9);
        return new(products[0], equal ? null : $"The groups differ in size, and so in the cost of their orders, {Instead}");
    }
}
