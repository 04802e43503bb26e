namespace Equipath;

/// <summary>The currency and the value of a life.</summary>
public sealed record Economy
{
    /// <summary>The name of the unit of money, such as USD.</summary>
    public string? Currency { get; init; }

    /// <summary>Money lost with each death, beside the output lost within the horizon.</summary>
    public double ValueOfLife { get; init; }
}
