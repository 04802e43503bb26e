using System.Runtime.InteropServices;
using Equipath.Epidemic;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The paper's homogeneous policy: a solver plans for one group, sees the population-weighted mean state, and every group
/// gets the same orders.
/// </summary>
/// <param name="model">The model with all its groups.</param>
/// <param name="solve">Makes the policy for the model of one group.</param>
internal sealed class UniformPolicy(Model model, Func<Model, IPolicy> solve) : IPolicy
{
    private readonly IPolicy _single = solve(new Model(Pool(model)));

    public bool IsUnclipped => _single.IsUnclipped;

    public IPlanner NewPlanner() => new Planner(model, _single.NewPlanner());

    /// <summary>The scenario as one group, under the tightest of the groups' limits.</summary>
    private static Scenario Pool(Model model)
    {
        var (scenario, definition) = (model.Scenario, model.Definition);
        var (groups, given, vaccine, lockdown) =
            (definition.Groups, definition.Uniform, definition.Vaccination, definition.Lockdown);
        double transmission = model.Mixing is { } mixing
            ? mixing.Entries.Sum(entry => model.Population[entry.Row] * entry.Rate) / model.TotalPopulation
            : scenario.Mean(group => group.Transmission ?? 0);
        double output = scenario.Mean(group => group.Output);
        double lostOutput = scenario.Mean(group => (group.OutputLoss ?? lockdown.OutputLoss) * group.Output);
        var everyone = new Group
        {
            Name = "Everyone",
            Population = model.TotalPopulation,
            Output = given.Output ?? output,
            Transmission = given.Transmission ?? transmission,
            Recovery = given.Recovery ?? scenario.Mean(group => group.Recovery),
            Mortality = given.Mortality ?? scenario.Mean(group => group.Mortality),
            Exposed = scenario.Mean(group => group.Exposed),
            Infected = scenario.Mean(group => group.Infected),
            Recovered = scenario.Mean(group => group.Recovered),
            Deceased = scenario.Mean(group => group.Deceased),
            MaxVaccination = groups.Min(group => group.MaxVaccination ?? vaccine.MaxRate),
            MaxLockdown = groups.Min(group => group.MaxLockdown ?? lockdown.MaxRate),
            MaxUptake = groups.Min(group => group.MaxUptake ?? vaccine.MaxUptake),
            OutputLoss = output > 0 ? lostOutput / output : 0,
        };
        return Scenario.Derive(definition with
        {
            Groups = [everyone],
            Mixing = [],
            Vaccination = vaccine with { Cost = scenario.VaccinationCost },
            Lockdown = lockdown with { Cost = scenario.LockdownCost },
            Fairness = new(),
            Hospital = definition.Hospital is { } hospital && model.Wards is { } wards
                ? hospital with { Share = wards.Demand.Sum() / model.TotalPopulation, Beds = wards.Beds.Sum() }
                : null,
            UncertainValues = [.. definition.UncertainValues.Where(value => value.Key.Group is null)],
            Draws = null,
        });
    }

    private sealed class Planner(Model model, IPlanner single) : IPlanner
    {
        private readonly State _mean = new(1);
        private readonly Orders _orders = new(1);

        public void Begin(long seed, int run) => single.Begin(seed, run);

        public DecisionQuality Decide(State state, Orders orders)
        {
            var mean = MemoryMarshal.Cast<Shares<Scalar>, double>(_mean.Groups.AsSpan());
            var shares = MemoryMarshal.Cast<Shares<Scalar>, double>(state.Groups.AsSpan());
            mean.Clear();
            (_mean.Step, _mean.Doses[0]) = (state.Step, 0);
            for (int j = 0; j < model.Groups; j++)
            {
                _mean.Doses[0] += state.Doses[j];
                for (int field = 0; field < mean.Length; field++)
                {
                    mean[field] += model.Population[j] / model.TotalPopulation * shares[j * mean.Length + field];
                }
            }

            var quality = single.Decide(_mean, _orders);
            Array.Fill(orders.Vaccination, _orders.Vaccination[0]);
            Array.Fill(orders.Lockdown, _orders.Lockdown[0]);
            return quality;
        }
    }
}
