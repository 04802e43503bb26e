using Equipath.Epidemic;
using Equipath.Fairness;

namespace Equipath.Studies;

/// <summary>The single figures of a run. The measures over time, then those at the end, follow the last of them.</summary>
internal enum Figure
{
    Objective,
    Cost,
    Unfairness,

    /// <summary>The objective plus the Girsanov term: the same mean, with far less spread.</summary>
    SteadiedObjective,
    IllnessMoney,
    LivesMoney,
    VaccinationMoney,
    LockdownMoney,
    OverflowMoney,
    Overflowed,
    EffectiveSamples,
    NegativeOrders,
    TrimmedOrders,
    SharesOutOfRange,
    UnconvergedDecisions,
    CustomMeasureAtEnd,
    FirstMeasure,
}

/// <summary>
/// What a run means for each community. Those before <see cref="Deceased"/> are also compared between policies.
/// </summary>
internal enum Toll
{
    Deaths,
    Infections,
    Doses,
    Money,
    Deceased,
}

/// <summary>What each community is ordered on day 0.</summary>
internal enum FirstOrder
{
    Vaccination,
    Doses,
    Lockdown,
    LockdownPeople,
}

/// <summary>What a study keeps of its runs, and where each value goes.</summary>
internal sealed class StudyLayout
{
    /// <summary>Objective, cost and unfairness lead a row of differences, and the tolls follow.</summary>
    public const int ComparedFigures = (int)Figure.Unfairness + 1;

    public StudyLayout(Model model, StudyDesign design)
    {
        (Model, Design) = (model, design);
        Communities = new Communities(model);
        Paths = PathLayout.Of(model, Communities);
        Baselines = [.. design.Policies.Select((_, policy) => BaselinesOf(policy))];
    }

    public static int FigureCount => (int)Figure.FirstMeasure + 2 * Measures.All.Length;

    public Model Model { get; }

    public StudyDesign Design { get; }

    public Communities Communities { get; }

    /// <summary>Overall, by class and by group.</summary>
    public PathLayout[] Paths { get; }

    /// <summary>For each policy, those it is compared with. Which rule is best shows only at the end, so all are kept.</summary>
    public int[][] Baselines { get; }

    public int TollCount => At(Toll.Deceased + 1, 0);

    public int FirstOrderCount => At(FirstOrder.LockdownPeople + 1, 0);

    public int DifferenceCount => ComparedFigures + At(Toll.Deceased, 0);

    public int PatientCount => Model.Wards is null ? 0 : Paths[0].Steps.Length;

    /// <summary>Every V, then every L, by step and group, for the policy that a plan asks for.</summary>
    public int ScheduleCount(int policy) => Design.Kind == StudyKind.Plan && policy == 0 ? 2 * Model.Steps * Model.Groups : 0;

    public int At(Toll toll, int community) => (int)toll * Communities.Count + community;

    public int At(FirstOrder order, int community) => (int)order * Communities.Count + community;

    private int[] BaselinesOf(int policy)
    {
        var policies = Design.Policies;
        bool againstRules = policy == 0 || policies[policy].Kind is not (PolicyKind.Rule or PolicyKind.None);
        return
        [
            .. Enumerable.Range(0, policies.Length).Where(other => other != policy && (policies[other].IsCheapest()
                || policies[other].Kind == PolicyKind.None || policies[other].Kind == PolicyKind.Rule && againstRules)),
        ];
    }
}
