using Equipath.Epidemic;

namespace Equipath.Sampling;

/// <summary>lambda, the temperature of the path integral, and whether the paper's condition lambda R⁻¹ = Sigma holds.</summary>
/// <param name="Lambda">lambda, in the objective's unit. Always above 0.</param>
/// <param name="Failure">Why the condition fails and how lambda was chosen instead, as a sentence; null when it holds.</param>
internal sealed record Temperature(double Lambda, string? Failure)
{
    private const string Instead = "so paths are sampled with covariance lambda / cost, not with the scenario's noise.";

    public bool ConditionHolds => Failure is null;

    /// <summary>The same as that of its model, which <c>check</c> would take long to build.</summary>
    public static Temperature Of(Scenario scenario)
    {
        ScenarioDefinition definition = scenario.Definition;
        bool isStrictness = definition.Lockdown.Effect == LockdownEffect.Contacts;
        return Of(
            definition,
            definition.Format == 1 ? 1 : 1.0 / definition.Groups.Length,
            [
                new(scenario.VaccinationCost, definition.Vaccination.Noise, IsStrictness: false),
                new(scenario.LockdownCost, definition.Lockdown.Noise, isStrictness),
            ]);
    }

    public static Temperature Of(Model model) => Of(
        model.Definition,
        model.TotalPopulation / model.Groups / model.MoneyPerUnit,
        Array.ConvertAll(model.Controls, control => new Effort(control.QuadraticCost, control.Noise, control.IsStrictness)));

    private static Temperature Of(ScenarioDefinition definition, double meanSize, Effort[] controls)
    {
        double least = double.PositiveInfinity, most = 0, quiet = double.PositiveInfinity, logarithms = 0, noisy = 0;
        foreach (var (cost, noise, isStrictness) in controls)
        {
            double product = meanSize * cost * Math.Pow(noise, 2);
            least = Math.Min(least, product);
            most = Math.Max(most, product);
            logarithms += product > 0 ? Math.Log(product) : 0;
            noisy += product > 0 ? 1 : 0;

            // This noise is small against any real order: 1% a day, or a tenth of full strictness.
            quiet = Math.Min(quiet, cost * Math.Pow(isStrictness ? 0.1 : 0.01, 2));
        }

        if (definition.Uncertainty != UncertaintyKind.Additive || most == 0)
        {
            string cause = most == 0 ? "Orders have no noise" : "Noise is proportional, not additive";
            return new(meanSize * quiet, $"{cause}, {Instead}");
        }

        if (most - least > 1e-9 * most)
        {
            double geometricMean = Math.Exp(logarithms / noisy);
            return new(geometricMean, $"Cost times noise squared differs between vaccination and lockdown, {Instead}");
        }

        bool equal = definition.Groups.All(group => Math.Abs(group.Population / definition.Groups[0].Population - 1) < 1e-9);
        return new(
            meanSize * controls[0].Cost * Math.Pow(controls[0].Noise, 2),
            equal ? null : $"The groups differ in size, and so in the cost of their orders, {Instead}");
    }

    private sealed record Effort(double Cost, double Noise, bool IsStrictness);
}
