using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>Hospital beds: one ward that all groups share, or one for each.</summary>
internal sealed class Wards
{
    public Wards(ScenarioDefinition definition, Hospital hospital, double moneyPerUnit)
    {
        Demand = [.. definition.Groups.Select(group => group.Population * (group.HospitalShare ?? hospital.Share))];
        Beds = hospital.Beds is { } shared ? [shared] : [.. definition.Groups.Select(group => group.Beds ?? 0)];
        Price = hospital.OverflowCost / moneyPerUnit;
    }

    /// <summary>Patients for each unit of a group's infected share.</summary>
    public double[] Demand { get; }

    public double[] Beds { get; }

    /// <summary>Of a day without a bed, in the objective's unit.</summary>
    public double Price { get; }

    /// <summary>How many groups in a row one ward serves.</summary>
    public int GroupsPerWard => Demand.Length / Beds.Length;

    /// <summary>Patients without a bed.</summary>
    public T Overflow<T>(ReadOnlySpan<Shares<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        T overflow = default;
        int served = GroupsPerWard;
        for (int ward = 0; ward < Beds.Length; ward++)
        {
            T excess = T.All(-Beds[ward]);
            for (int j = ward * served; j < (ward + 1) * served; j++)
            {
                excess = T.MultiplyAdd(T.All(Demand[j]), groups[j].Infected, excess);
            }

            overflow += T.Max(excess, default);
        }

        return overflow;
    }
}
