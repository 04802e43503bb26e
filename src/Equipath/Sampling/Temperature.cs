namespace Equipath.Sampling;

/// <summary>lambda, the temperature of the path integral, and whether the paper's condition lambda R⁻¹ = Sigma holds.</summary>
/// <param name="Lambda">lambda, in the objective's unit. Always above 0.</param>
/// <param name="Failure">Why the condition fails and how lambda was chosen instead, as a sentence; null when it holds.</param>
internal sealed record Temperature(double Lambda, string? Failure)
{
    public bool ConditionHolds => Failure is null;

    public static Temperature Of(Scenario scenario)
    {
        var definition = scenario.Definition;
        double vaccination = scenario.VaccinationCost * Math.Pow(definition.Vaccination.Noise, 2);
        double lockdown = scenario.LockdownCost * Math.Pow(definition.Lockdown.Noise, 2);
        const string Instead = "so paths are sampled with covariance lambda / cost, not with the scenario's noise.";
        if (definition.Uncertainty != UncertaintyKind.Additive || vaccination + lockdown == 0)
        {
            // Small against any real order: 1% a day, or a tenth of full lockdown.
            double strictness = definition.Lockdown.Effect == LockdownEffect.Contacts ? 0.1 : 0.01;
            double[] candidates = [scenario.VaccinationCost * 0.01 * 0.01, scenario.LockdownCost * strictness * strictness];
            string cause = definition.Vaccination.Noise + definition.Lockdown.Noise == 0
                ? "Orders have no noise"
                : "Noise is proportional, not additive";
            return new(candidates.Where(lambda => lambda > 0).DefaultIfEmpty(1).Min(), $"{cause}, {Instead}");
        }

        if (Math.Abs(vaccination - lockdown) > 1e-9 * lockdown)
        {
            double lambda = vaccination > 0 && lockdown > 0 ? Math.Sqrt(vaccination * lockdown) : vaccination + lockdown;
            return new(lambda, $"Cost times noise squared differs between vaccination and lockdown, {Instead}");
        }

        bool equal = definition.Groups.All(group => Math.Abs(group.Population / definition.Groups[0].Population - 1) < 1e-9);
        return new(vaccination, equal ? null : $"The groups differ in size, and so in the cost of their orders, {Instead}");
    }
}
