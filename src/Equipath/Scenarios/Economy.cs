namespace Equipath;

/// <summary>The currency and the value of a life.</summary>
public sealed record Economy
{
    /// <summary>The name of the unit of money, such as USD.</summary>
    public string? Currency { get; init; }

    /// <summary>Money lost with each death. Format 1 adds the output lost within the horizon.</summary>
    public double ValueOfLife { get; init; }

    /// <summary>Format 2: money lost with each of the <see cref="Group.YearsLeft"/> of someone who dies.</summary>
    public double ValueOfLifeYear { get; init; }

    /// <summary>Format 2: the rate a year at which later costs are discounted.</summary>
    public double DiscountRate { get; init; }

    /// <summary>Money lost with a death in a group, apart from output.</summary>
    internal double CostOfDeath(Group group) => (group.ValueOfLife ?? ValueOfLife) + ValueOfLifeYear * (group.YearsLeft ?? 0);
}
