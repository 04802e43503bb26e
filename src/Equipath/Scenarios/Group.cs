namespace Equipath;

/// <summary>A region or population group. Shares are of its own population; whoever is in none of them is susceptible.</summary>
public sealed record Group
{
    /// <summary>Its name, unique in the scenario.</summary>
    public required string Name { get; init; }

    /// <summary>N, in people.</summary>
    public required double Population { get; init; }

    /// <summary>w: money a person produces in a day.</summary>
    public required double Output { get; init; }

    /// <summary>beta within the group, a day. Required without mixing, and refused with it.</summary>
    public double? Transmission { get; init; }

    /// <summary>gamma: the share of the infected who recover in a day.</summary>
    public required double Recovery { get; init; }

    /// <summary>delta: the share of the infected who die in a day.</summary>
    public required double Mortality { get; init; }

    /// <summary>E on day 0. It needs a latent stage.</summary>
    public double Exposed { get; init; }

    /// <summary>I on day 0.</summary>
    public required double Infected { get; init; }

    /// <summary>R on day 0.</summary>
    public double Recovered { get; init; }

    /// <summary>D on day 0.</summary>
    public double Deceased { get; init; }

    /// <summary>What ranks groups from poor to rich, if not <see cref="Output"/>. Give it for all groups or none.</summary>
    public double? Income { get; init; }

    /// <summary>The class it belongs to, such as a poverty band. Give it for all groups or none.</summary>
    public string? Class { get; init; }

    /// <summary>Replaces <see cref="Vaccination.MaxRate"/> for this group.</summary>
    public double? MaxVaccination { get; init; }

    /// <summary>Replaces <see cref="Lockdown.MaxRate"/> for this group.</summary>
    public double? MaxLockdown { get; init; }

    /// <summary>Replaces <see cref="Vaccination.MaxUptake"/> for this group.</summary>
    public double? MaxUptake { get; init; }

    /// <summary>Replaces <see cref="Lockdown.OutputLoss"/> for this group.</summary>
    public double? OutputLoss { get; init; }

    /// <summary>Replaces <see cref="Hospital.Share"/> for this group.</summary>
    public double? HospitalShare { get; init; }

    /// <summary>Its own hospital beds. Give them for all groups, or give <see cref="Hospital.Beds"/>.</summary>
    public double? Beds { get; init; }

    /// <summary>S on day 0.</summary>
    internal double Susceptible => Math.Max(0, 1 - Exposed - Infected - Recovered - Deceased);
}

/// <summary>The one group that the uniform policy plans for. What is left out is the population-weighted mean.</summary>
public sealed record UniformGroup
{
    /// <summary>beta, a day.</summary>
    public double? Transmission { get; init; }

    /// <summary>gamma, a day.</summary>
    public double? Recovery { get; init; }

    /// <summary>delta, a day.</summary>
    public double? Mortality { get; init; }

    /// <summary>w: money a person produces in a day.</summary>
    public double? Output { get; init; }
}
