using System.Collections.Immutable;
using Equipath.Epidemic;

namespace Equipath.Studies;

/// <summary>
/// A scenario with very many groups, reduced to a few. A rule's few settings come out nearly the same in it, and the thousands
/// of runs that find them take seconds, not minutes.
/// </summary>
internal static class ReducedScenario
{
    /// <summary>Up to this many groups, a scenario stands for itself.</summary>
    public const int MostGroups = 200;

    private const int Strata = 48;

    /// <summary>Cuts the people into strata by income. Each gets its mean state and the rates of its middle group.</summary>
    public static Model Of(Model model, int mostGroups = MostGroups, int strataCount = Strata)
    {
        ScenarioDefinition definition = model.Definition;
        if (model.Groups <= mostGroups || definition.Fairness.Custom is not null)
        {
            return model;
        }

        Group[][] strata = Stratify(model, strataCount);
        Group[] representatives = [.. strata.Select(Representative)];
        HashSet<string> kept = [.. representatives.Select(group => group.Name)];
        var representativeOf = strata.Zip(representatives)
            .SelectMany(pair => pair.First, (pair, group) => (group.Name, pair.Second.Name)).ToDictionary();
        bool Stays(ParameterKey key) => key.Group is null || kept.Contains(key.Group);
        return model.With(Scenario.Derive(definition with
        {
            Groups = [.. representatives],
            Mixing =
            [
                .. definition.Mixing.Where(contact => kept.Contains(contact.Group))
                    .GroupBy(contact => (contact.Group, Source: representativeOf[contact.Source]))
                    .Select(pair => new Contact(pair.Key.Group, pair.Key.Source, pair.Sum(contact => contact.Rate))),
            ],
            Vaccination = definition.Vaccination with { Cost = model.Scenario.VaccinationCost },
            Lockdown = definition.Lockdown with { Cost = model.Scenario.LockdownCost },
            UncertainValues = [.. definition.UncertainValues.Where(value => Stays(value.Key))],
            Draws = definition.Draws is { } draws && draws.Columns.Any(Stays)
                ? new JointDraws(
                    [.. draws.Columns.Where(Stays)],
                    [.. draws.Rows.Select(row => row.Where((_, column) => Stays(draws.Columns[column])).ToImmutableArray())])
                : null,
        }));
    }

    private static Group[][] Stratify(Model model, int count)
    {
        double before = 0;
        int StratumOf(Group group) =>
            (int)(count * ((before += group.Population) - group.Population / 2) / model.TotalPopulation);
        return
        [
            .. model.Definition.Groups.OrderBy(group => group.Income ?? group.Output).ThenBy(group => group.Mortality)
                .ThenBy(group => group.Fatality).ThenBy(group => group.Name, StringComparer.Ordinal)
                .GroupBy(StratumOf).Select(stratum => stratum.ToArray()),
        ];
    }

    private static Group Representative(Group[] stratum)
    {
        double people = stratum.Sum(group => group.Population), passed = 0;
        double Mean(Func<Group, double> share) => stratum.Sum(group => group.Population * share(group)) / people;
        Group middle = stratum.First(group => (passed += group.Population) >= people / 2);
        return middle with
        {
            Population = people,
            Exposed = Mean(group => group.Exposed),
            Infected = Mean(group => group.Infected),
            Recovered = Mean(group => group.Recovered),
            Deceased = Mean(group => group.Deceased),
            Hospitalised = Mean(group => group.Hospitalised),
            Vaccinated = Mean(group => group.Vaccinated),
            Beds = middle.Beds is null ? null : stratum.Sum(group => group.Beds),
        };
    }
}
