namespace Equipath;

/// <summary>
/// Reproduction numbers, from the next-generation matrix K_jk = N_j beta_jk / (N_k removal_k): the people in j whom one
/// case in k infects. They are infinite where cases never end.
/// </summary>
/// <param name="Basic">R0: everyone susceptible and unvaccinated, no action, and neither season nor dated changes.</param>
/// <param name="FullLockdown">R0 with L = 1 everywhere.</param>
/// <param name="AllowedLockdown">
/// R0 under the strictest lockdown that the limits allow, or with L = 1 where there is none.
/// </param>
/// <param name="Today">With the immunity, vaccination, season and dated factor of day 0, and no action.</param>
internal sealed record Reproduction(
    ReproductionNumber Basic, ReproductionNumber FullLockdown, ReproductionNumber AllowedLockdown, ReproductionNumber Today)
{
    public static Reproduction Of(Scenario scenario)
    {
        ScenarioDefinition definition = scenario.Definition;
        ContactMatrix beta = ContactMatrix.TryOf(definition)!;
        Lockdown lockdown = definition.Lockdown;
        ReproductionNumber Under(Func<Group, double> order)
        {
            double Contacts(Group group) => 1 - lockdown.Compliance * order(group);
            return lockdown.Effect == LockdownEffect.Contacts
                ? Number(definition, beta, Contacts, group => Contacts(group) > 0 ? Contacts(group) * InfectiousDays(group) : 0)
                : Number(definition, beta, _ => 1, group => 1 / (group.RemovalRate + order(group)));
        }

        return new Reproduction(
            Number(definition, beta, _ => 1, InfectiousDays),
            Under(_ => 1),
            Under(group => group.MaxLockdown ?? lockdown.MaxRate ?? 1),
            OnDayZero(definition, beta));
    }

    /// <summary>R0 of a definition that may not have been checked yet, or NaN if its mixing has faults.</summary>
    public static double BasicOf(ScenarioDefinition definition) =>
        ContactMatrix.TryOf(definition) is { } beta ? Number(definition, beta, _ => 1, InfectiousDays).Overall : double.NaN;

    /// <summary>R0 of a definition whose mixing has no faults, overall and by group.</summary>
    public static ReproductionNumber BasicNumbers(ScenarioDefinition definition) =>
        Number(definition, ContactMatrix.TryOf(definition)!, _ => 1, InfectiousDays);

    private static double InfectiousDays(Group group) => 1 / group.RemovalRate;

    /// <summary>
    /// Leaky or not, a vaccine leaves 1 - efficacy of the infections among the vaccinated on day 0. A case's infectiousness is
    /// the mean over a group's new infections, vaccinated or not.
    /// </summary>
    private static ReproductionNumber OnDayZero(ScenarioDefinition definition, ContactMatrix beta)
    {
        double Breakthrough(Group group) => group.Vaccinated * (1 - PlainValues.Of(Parameter.Efficacy, group, definition));
        double AtRisk(Group group) => 1 - group.Vaccinated + Breakthrough(group);
        double Infectiousness(Group group) => Breakthrough(group) == 0
            ? 1
            : 1 - PlainValues.Of(Parameter.EfficacyOnward, group, definition) * Breakthrough(group) / AtRisk(group);
        double factor = definition.Disease.FactorOn(0);
        return Number(
            definition,
            beta,
            group => factor * group.Susceptible * AtRisk(group),
            group => Infectiousness(group) * InfectiousDays(group));
    }

    private static ReproductionNumber Number(
        ScenarioDefinition definition, ContactMatrix beta, Func<Group, double> susceptibility, Func<Group, double> infectivity)
    {
        int size = definition.Groups.Length;
        double[] byRow = new double[size];
        double[] byColumn = new double[size];
        double[] people = new double[size];
        double[] perPerson = new double[size];
        for (int j = 0; j < size; j++)
        {
            Group group = definition.Groups[j];
            byRow[j] = susceptibility(group);
            byColumn[j] = infectivity(group);
            people[j] = group.Population;
            perPerson[j] = 1 / group.Population;
        }

        // Without the populations, the matrix has the same eigenvalues as K, and its entries are closer in size.
        ContactMatrix inShares = beta.Scale(byRow, byColumn);
        return new ReproductionNumber(inShares.LargestEigenvalue(), inShares.Scale(people, perPerson).ColumnSums());
    }
}

/// <summary>How many people one case infects.</summary>
/// <param name="Overall">The largest eigenvalue of the next-generation matrix.</param>
/// <param name="ByGroup">People infected, in all groups, by one case in each group.</param>
internal sealed record ReproductionNumber(double Overall, double[] ByGroup);
