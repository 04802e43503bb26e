using System.Collections.Immutable;

namespace Equipath.Reports.Tests;

/// <summary>
/// A made-up frontier of any size, with no solving. Its figures are irregular, so that a page of them is as large as a real
/// one, and they keep their order: a plan with more weight on fairness costs more and is less unfair.
/// </summary>
internal sealed class SyntheticStudy
{
    private const int Days = 180;
    private static readonly string[] Rules =
        ["By population", "By infections", "Poorest first", "Highest mortality first", "On and off"];

    private readonly ImmutableArray<Group> _groups;
    private readonly string[] _classes;

    private SyntheticStudy(IReadOnlyList<string> names)
    {
        var random = new Random(names.Count);
        _classes = names.Count > 12 ? ["Poorest fifth", "Second fifth", "Middle fifth", "Fourth fifth", "Richest fifth"] : [];
        _groups = [.. names.Select((name, index) => new Group
        {
            Name = name,
            Population = Math.Round(20_000 * Math.Exp(4 * random.NextDouble())),
            Output = 80 + 150.0 * index / names.Count,
            Transmission = 0.3 - 0.1 * index / names.Count + 0.02 * random.NextDouble(),
            Recovery = 0.1,
            Mortality = 0.001,
            Infected = 0.002,
        })];
    }

    public static Report Create(int groups) =>
        Create([.. Enumerable.Range(1, groups).Select(number => $"County number {number}")]);

    public static Report Create(params string[] names)
    {
        var study = new SyntheticStudy(names);
        var definition = new ScenarioDefinition
        {
            Name = "Synthetic",
            Days = Days,
            Groups = study._groups,
            Economy = new() { Currency = "USD" },
            Vaccination = new() { Cost = 1000, Noise = 0.1 },
            Lockdown = new() { Cost = 1000 },
        };
        PolicyResult[] policies =
        [
            .. Enumerable.Range(0, 9).Select(k =>
                study.Policy($"Plan {k + 1}", PolicyKind.Optimal, k / 8.0, 0.3) with { Eta = k, Knee = k == 3 }),
            study.Policy("Same orders for all", PolicyKind.Uniform, -0.1, 0.34),
            study.Policy("No action", PolicyKind.None, 0, 1),
            .. Rules.Select((rule, k) => study.Policy(rule, PolicyKind.Rule, 0.05 * k, 0.36 + 0.03 * k)),
        ];
        (Baseline Role, PolicyResult Policy)[] baselines =
            [(Baseline.NoAction, policies[10]), (Baseline.Cheapest, policies[0]), (Baseline.BestRule, policies[11])];
        var compared = policies.Select(policy => policy with
        {
            Comparisons = [.. baselines.Where(baseline => baseline.Policy.Id != policy.Id)
                .Select(baseline => Compare(policy, baseline.Policy, baseline.Role))],
        });
        return new Report(definition, new StudyResult
        {
            Kind = StudyKind.Frontier,
            Seed = 1,
            Measure = "range",
            MoneyPerCost = 1e6,
            Policies = [.. compared],
            Headline = "Plan 4",
        });
    }

    private PolicyResult Policy(string title, PolicyKind kind, double fairness, double harm)
    {
        double effort = kind == PolicyKind.None ? 0 : 1;
        Outcome[] outcomes = [.. _groups.Select((group, index) =>
        {
            double excess = group.Transmission!.Value / 0.25 - 1;
            double attack = 0.6 * harm * (1 + 2 * excess * (1 - 0.9 * fairness));
            double rate = effort * 0.01 * (1 + 3 * excess * fairness);
            double people = group.Population;
            return new Outcome
            {
                Name = group.Name,
                Class = _classes.Length == 0 ? null : _classes[index * _classes.Length / _groups.Length],
                Population = people,
                Today = new(rate, rate * people, 2 * rate, 0.004 * rate * people),
                Deceased = Rough(0.01 * attack),
                Deaths = Rough(0.01 * attack * people),
                Infections = Rough(attack * people),
                Doses = Rough(40 * rate * people),
                Money = Rough(people * (3000 * harm + 200 * fairness * fairness * (1 + excess))),
            };
        })];
        var total = Sum("All", outcomes);
        Outcome[] bands = [.. _classes.Select(name => Sum(name, [.. outcomes.Where(outcome => outcome.Class == name)]))];
        var unfairness = Rough(_groups.Length == 1 ? 0 : harm * (1 - 0.9 * fairness));
        return new PolicyResult
        {
            Id = title,
            Name = title,
            Title = title,
            Kind = kind,
            Eta = 3,
            Runs = 500,
            Objective = total.Money.Times(1e-6),
            Cost = total.Money.Times(1e-6),
            Unfairness = unfairness,
            Dominated = kind != PolicyKind.Optimal,
            Total = total,
            DeathsP10 = 0.8 * total.Deaths.Mean,
            DeathsP90 = 1.2 * total.Deaths.Mean,
            Costs = new(total.Money.Times(0.7), default, total.Money.Times(0.2), total.Money.Times(0.1), default),
            Measures =
                [.. Fairness.Measures.All.Select(each => new MeasureResult(each.Name, unfairness, unfairness.Times(0.01)))],
            Groups = [.. outcomes],
            Classes = [.. bands],
            Paths =
            [
                Course(TrajectoryScope.Overall, total),
                .. bands.Select(band => Course(TrajectoryScope.Class, band)),
                .. outcomes.Select(outcome => Course(TrajectoryScope.Group, outcome)),
            ],
        };
    }

    private Trajectory Course(TrajectoryScope scope, Outcome outcome)
    {
        int stride = scope == TrajectoryScope.Group && _groups.Length > 200 ? 10 : 1;
        ImmutableArray<double> days = [.. Enumerable.Range(0, Days / stride + 1).Select(point => (double)point * stride)];
        double deceased = outcome.Deceased.Mean;
        return new Trajectory
        {
            Scope = scope,
            Name = outcome.Name,
            Days = days,
            Infected = Around(day => 15 * deceased * Math.Exp(-Math.Pow((day - 50) / 25, 2))),
            Deceased = Around(day => deceased / (1 + Math.Exp((50 - day) / 12))),
            Vaccination = Around(day => outcome.Today.Vaccination * Math.Exp(-day / 40)),
            Lockdown = Around(day => outcome.Today.Lockdown * Math.Exp(-day / 30)),
        };

        Band Around(Func<double, double> mean) =>
            new([.. days.Select(mean)], [.. days.Select(day => 0.8 * mean(day))], [.. days.Select(day => 1.2 * mean(day))]);
    }

    private static Outcome Sum(string name, Outcome[] parts)
    {
        double people = parts.Sum(part => part.Population);
        double doses = parts.Sum(part => part.Today.Doses);
        return new Outcome
        {
            Name = name,
            Population = people,
            Today = new(doses / people, doses, 2 * doses / people, 0.004 * doses),
            Deceased = Rough(parts.Sum(part => part.Deaths.Mean) / people),
            Deaths = Rough(parts.Sum(part => part.Deaths.Mean)),
            Infections = Rough(parts.Sum(part => part.Infections.Mean)),
            Doses = Rough(parts.Sum(part => part.Doses.Mean)),
            Money = Rough(parts.Sum(part => part.Money.Mean)),
        };
    }

    private static Comparison Compare(PolicyResult policy, PolicyResult baseline, Baseline role) => new()
    {
        Against = role,
        Policy = baseline.Id,
        Objective = Less(policy.Objective, baseline.Objective),
        Cost = Less(policy.Cost, baseline.Cost),
        Unfairness = Less(policy.Unfairness, baseline.Unfairness),
        Total = Less(policy.Total, baseline.Total),
        Groups = [.. policy.Groups.Zip(baseline.Groups, Less)],
        Classes = [.. policy.Classes.Zip(baseline.Classes, Less)],
    };

    private static Difference Less(Outcome a, Outcome b) =>
        new(a.Name, Less(a.Deaths, b.Deaths), Less(a.Infections, b.Infections), Less(a.Doses, b.Doses), Less(a.Money, b.Money));

    private static Estimate Less(Estimate a, Estimate b) => Rough(a.Mean - b.Mean);

    private static Estimate Rough(double mean) => new(mean, 0.003 * Math.Abs(mean));
}
