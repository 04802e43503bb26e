using System.Collections.Immutable;

namespace Equipath;

/// <summary>The vaccine, its cost and its supply. An order V is the share of the susceptible vaccinated in a day.</summary>
public sealed record Vaccination
{
    /// <summary>
    /// R in R V² / 2, money a person and day. By default 100 dose prices: a dose then costs double at 1% a day.
    /// </summary>
    public double? Cost { get; init; }

    /// <summary>sigma: the standard deviation of what is added to V, or of the daily factor on it.</summary>
    public double Noise { get; init; }

    /// <summary>The share of doses to the susceptible that make them immune.</summary>
    public double Efficacy { get; init; } = 1;

    /// <summary>
    /// At 1, doses reach only the susceptible; at 0 they reach anyone alive at the same rate, and those are wasted.
    /// </summary>
    public double Targeting { get; init; } = 1;

    /// <summary>Money a dose.</summary>
    public double DosePrice { get; init; }

    /// <summary>The highest V.</summary>
    public double? MaxRate { get; init; }

    /// <summary>The most doses a group takes over the horizon, as a share of its population.</summary>
    public double? MaxUptake { get; init; }

    /// <summary>The most doses a day, over all groups.</summary>
    public double? DosesPerDay { get; init; }

    /// <summary>Doses in hand on day 0. With neither this nor deliveries, the stock is unlimited.</summary>
    public double? Stock { get; init; }

    /// <summary>Doses that arrive later. What is not used is carried over.</summary>
    public ImmutableArray<Delivery> Deliveries { get; init; } = [];

    /// <summary>The first day on which there is a vaccine.</summary>
    public double AvailableFrom { get; init; }
}

/// <summary>Doses that arrive on a day.</summary>
/// <param name="Day">The first day on which they can be used.</param>
/// <param name="Doses">How many.</param>
public sealed record Delivery(double Day, double Doses);
